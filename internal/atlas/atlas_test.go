package atlas

import (
	"math"
	"os"
	"strings"
	"testing"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/catalogue"
	"github.com/causalent/causalent/internal/format/graph"
	"github.com/causalent/causalent/internal/structure"
	"github.com/causalent/causalent/internal/testkit"
)

func TestTheTableIsTheAtlas(t *testing.T) {
	summary, err := os.ReadFile("../../atlas/summary.csv")
	testkit.Must(t, err)
	cones, text := map[string]string{}, ""
	for _, c := range Cones() {
		for _, name := range c.Structures {
			cones[name] = strings.TrimPrefix(c.ID, Unfinished)
		}
		text += c.String()
	}
	rows := strings.Split(strings.TrimSpace(string(summary)), "\n")[1:]
	if text != table || len(cones) != len(rows) {
		t.Errorf("the table has %d structures, or does not read back", len(cones))
	}
	for _, row := range rows {
		if cells := strings.Split(row, ","); cones[cells[0]] != cells[8] {
			t.Errorf("%s has the cone %q", row, cones[cells[0]])
		}
	}
}

func TestANameGivesItsStructureAndBack(t *testing.T) {
	specs, err := catalogue.Enumerate(Observed, math.MaxInt16)
	testkit.Must(t, err)
	count := 0
	for spec := range specs {
		count++
		if count%23 != 0 {
			continue
		}
		entry, err := catalogue.Lookup(spec.Name)
		testkit.Must(t, err)
		found, err := Find(entry.Spec)
		if err != nil || found.Name != spec.Name || graph.TOML(entry.Spec) != graph.TOML(spec) {
			t.Errorf("%s is found as %s: %v", spec.Name, found.Name, err)
		}
	}
}

func TestOnlyABareGraphIsLookedUp(t *testing.T) {
	for name, change := range map[string]func(*structure.Spec){
		"an axiom":          func(s *structure.Spec) { s.Axioms = []string{"ingleton"} },
		"a copy":            func(s *structure.Spec) { s.Copies = []string{"any"} },
		"a constraint":      func(s *structure.Spec) { s.Constraints = []entropy.Relation{{}} },
		"a quantum node":    func(s *structure.Spec) { s.Quantum = 1 << Observed },
		"fewer coordinates": func(s *structure.Spec) { s.Keep = s.Keep[1:] },
	} {
		entry, err := catalogue.Lookup("bell")
		testkit.Must(t, err)
		testkit.Must(t, checkScope(entry.Spec))
		change(entry.Spec)
		if found, err := Find(entry.Spec); err == nil {
			t.Errorf("with %s it is %s", name, found.Name)
		}
	}
}
