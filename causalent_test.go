package causalent_test

import (
	"strings"
	"testing"

	"github.com/causalent/causalent"
	"github.com/causalent/causalent/fm"
	"github.com/causalent/causalent/instances"
	"github.com/causalent/causalent/internal/testkit"
)

var triangle = causalent.Input{Name: "triangle"}

func TestErrorsNameTheField(t *testing.T) {
	gap := causalent.Input{Data: []byte("A,B,C\n0,0,\n")}
	for want, task := range map[string]causalent.Task{
		"DropMissing skips such rows":    causalent.Check{Spec: triangle, Data: gap},
		`say Weight: "n" to use it`:      causalent.Check{Spec: triangle, Data: causalent.Input{Data: []byte("A,B,C,n\n")}},
		"Level must lie between":         causalent.Check{Spec: triangle, Data: gap, Reading: causalent.Reading{Level: 2}},
		"Lines takes auto, cone or":      causalent.Check{Spec: triangle, Data: gap, Lines: "all"},
		"UpTo takes at most":             causalent.Implications{Spec: triangle, UpTo: 9},
		"Notation takes h or i":          causalent.Run{Spec: triangle, Notation: "x"},
		"Latents takes classical or":     causalent.Run{Spec: triangle, Premises: causalent.Premises{Latents: "x"}},
		"causalent.Run computes any":     causalent.Atlas{Spec: triangle},
		"Hide: Q is not declared":        causalent.System{Spec: causalent.Input{Name: "triangle", Hide: []string{"Q"}}},
		"an input is missing":            causalent.Run{},
		"is a spec, where another kind":  causalent.Verify{Certificate: causalent.Input{Spec: new(instances.Spec)}},
		"Witness needs a relation":       causalent.Prove{Relation: "H(A) <= ? H(A,B)", Witness: true},
		"Keep: variable 9 is out of ran": causalent.Project{File: causalent.Input{Data: []byte("begin\n1 2 integer\n0 1\nend\n")}, Keep: []int{9}},
	} {
		result, err := causalent.Do(t.Context(), task, fm.Options{})
		if result != nil || err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestAnUnknownFormatIsRefused(t *testing.T) {
	result, err := causalent.Do(t.Context(), causalent.Prove{Relation: "H(A) >= 0"}, fm.Options{})
	testkit.Must(t, err)
	if _, err := result.Report("html"); err == nil || !strings.Contains(err.Error(), "json, latex or text") {
		t.Errorf("got %v", err)
	}
}

// No distribution has a negative entropy, but every one but a constant breaks this axiom.
func TestAnUnsoundAxiomRulesNothingOut(t *testing.T) {
	result, err := causalent.Do(t.Context(), causalent.Check{
		Spec:     triangle,
		Premises: causalent.Premises{Axioms: []string{"H(X) <= 0"}},
		Data:     causalent.Input{Data: []byte("A,B,C,p\n0,0,0,1/2\n1,0,0,1/2\n")},
		Reading:  causalent.Reading{Weight: "p"},
	}, fm.Options{})
	testkit.Must(t, err)
	if text, _ := result.Report("text"); !result.Yes || !strings.Contains(string(text), "is not used") {
		t.Errorf("got\n%s", text)
	}
}

func TestTheCallersSpecIsNotChanged(t *testing.T) {
	entry, err := instances.Lookup("triangle")
	testkit.Must(t, err)
	before := entry.Spec.TOML()
	_, err = causalent.Do(t.Context(), causalent.Prove{
		Spec:     causalent.Input{Spec: entry.Spec},
		Premises: causalent.Premises{Latents: "quantum"},
		Relation: "H(A) >= 0",
		Given:    []string{"H(B) = 0"},
	}, fm.Options{})
	if err != nil || entry.Spec.TOML() != before {
		t.Errorf("error %v, spec\n%s", err, entry.Spec.TOML())
	}
}

func TestAStoppedTaskIsMarkedAndIsNoYes(t *testing.T) {
	result, err := causalent.Do(t.Context(), causalent.Run{Spec: causalent.Input{Name: "ring5"}}, fm.Options{Memory: 1000})
	if !fm.Stopped(err) || result == nil || result.Yes {
		t.Fatalf("result %v, error %v", result, err)
	}
	if text, _ := result.Report(""); !strings.HasPrefix(string(text), "# INCOMPLETE") {
		t.Errorf("got\n%s", text)
	}
}
