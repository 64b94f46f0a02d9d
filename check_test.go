package causalent_test

import (
	"bytes"
	"encoding/json"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/causalent/causalent"
	"github.com/causalent/causalent/fm"
	"github.com/causalent/causalent/internal/testkit"
)

type checked struct {
	Verdict, Reason string
	Pairs           []struct {
		Nodes    []string
		P        float64
		Violated bool
	}
	Districts                []struct{ Equalities, Inequalities districtTest }
	Equalities, Inequalities []struct {
		Relation string
		Violated bool
		Interval []float64
	}
}

type districtTest struct {
	Statistic float64
	Degrees   int
	Alone     float64 `json:"p_alone"`
	Relation  struct{ Text string }
}

// check takes paths from testdata. Files of other people are not shipped, and their tests are skipped without them.
func check(t *testing.T, task causalent.Check) (c checked) {
	t.Helper()
	for _, in := range []*causalent.Input{&task.Spec, &task.Data} {
		switch {
		case in.Data != nil || !strings.Contains(in.Name, "."):
		case strings.HasPrefix(in.Name, "outside/"):
			in.Name = filepath.Join("..", "shared", in.Name)
			if _, err := os.Stat(in.Name); err != nil {
				t.Skip(err)
			}
		default:
			in.Name = filepath.Join("testdata", in.Name)
		}
	}
	result, err := causalent.Do(t.Context(), task, fm.Options{})
	testkit.Must(t, err)
	text, err := result.Report("json")
	testkit.Must(t, err)
	testkit.Must(t, json.Unmarshal(text, &c))
	for _, f := range slices.Concat(c.Equalities, c.Inequalities) {
		if f.Interval == nil {
			continue
		}
		excludes := f.Interval[1] < 0 || f.Interval[0] > 0 && strings.Contains(f.Relation, " = ")
		if excludes != f.Violated || f.Interval[0] > f.Interval[1] {
			t.Errorf("%s has the interval %v, and violated is %v", f.Relation, f.Interval, f.Violated)
		}
	}
	return c
}

func of(spec, data, weight string) causalent.Check {
	return causalent.Check{Spec: causalent.Input{Name: spec}, Data: causalent.Input{Name: data}, Reading: causalent.Reading{Weight: weight}}
}

// The figures come from a separate fit, by non-negative least squares over all the strategies.
func TestStatisticsOfKnownExperiments(t *testing.T) {
	for _, c := range []struct {
		spec, data               string
		equalities, inequalities float64
		degrees                  int
	}{
		{"bell22-classical", "outside/data/bell-delft.csv", 2.206, 3.943, 4},
		{"bell22-classical", "outside/data/bell-munich.csv", 3.005, 4.174, 4},
		{"bell22-classical", "outside/data/bell-nist.csv", 11.34, 57.16, 4},
		{"bell22-classical", "outside/data/bell-weihs.csv", 80.36, 654.4, 4},
		{"iv", "outside/data/iv-sachs.csv", 0, 558.3, 0},
		{"iv", "outside/data/iv-lipid.csv", 0, 0, 0},
		{"iv", "outside/data/iv-mthfr.csv", 0, 0, 0},
		{"iv", "iv-pearl.csv", 0, 771.0, 0},
		{"verma.dag", "verma.csv", 603.4, 0, 2},
	} {
		t.Run(c.data, func(t *testing.T) {
			d := check(t, of(c.spec, c.data, "n")).Districts[0]
			if math.Abs(d.Equalities.Statistic-c.equalities) > c.equalities/2000 || d.Equalities.Degrees != c.degrees ||
				math.Abs(d.Inequalities.Statistic-c.inequalities) > c.inequalities/2000 {
				t.Errorf("got %+v", d)
			}
		})
	}
}

func TestVerdicts(t *testing.T) {
	binned, implied := of("chain.dag", "continuous-chain.csv", ""), of("join.toml", "join.csv", "n")
	binned.Bins = 2
	implied.Lines = "implications"
	for _, c := range []struct {
		task causalent.Check
		want string
	}{
		{of("bell22-classical", "rare-setting.csv", "n"), "can produce the data"},
		{binned, "next to nothing tested"},
		{of("bell22-quantum", "outside/data/bell-nist.csv", "n"), "ruled out: P(A,B|X,Y) breaks a no-signalling equality"},
		{of("bell22-classical", "outside/data/bell-nist.csv", "n"), "ruled out: P(A,B|X,Y) breaks the CHSH inequality"},
		{of("bell22-classical", "outside/data/bell-delft.csv", "n"), "no violation"},
		{of("bell22-classical", "bell-tsirelson.csv", "n"), "ruled out: P(A,B|X,Y) breaks the CHSH inequality"},
		{of("bell", "bell-prbox.csv", "n"), "ruled out: P(A,B|X,Y) breaks the CHSH inequality"},
		{of("bell22-quantum", "bell-tsirelson.csv", "n"), "no violation"},
		{of("iv", "iv-pearl.csv", "n"), "ruled out: P(X,Y|Z) breaks Pearl's instrumental inequality"},
		{of("iv", "outside/data/iv-lipid.csv", "n"), "can produce the data"},
		{of("instrumental3-classical", "pearl-max.csv", "p"), "ruled out: P(Z,Y|X) breaks Pearl's"},
		{of("setting-chain.toml", "setting-chain.csv", "n"), "ruled out: X and B are dependent given A, although"},
		{of("verma.dag", "verma.csv", "n"), "ruled out: P(v2,v4|do(v1,v3)) breaks a Verma constraint"},
		{of("wide.dag", "wide.csv", ""), "ruled out: A and B are dependent"},
		{of("outside/dagitty/shrier-platt-2008.dag", "warm-up.csv", ""), "ruled out: Genetics and Injury are dependent"},
		{of("bilocal88.toml", "bilocal88.csv", "n"), "ruled out: A and C are dependent"},
		{implied, "ruled out: A and B are dependent"},
	} {
		t.Run(c.task.Spec.Name+" "+c.task.Data.Name, func(t *testing.T) {
			if got := check(t, c.task); !strings.HasPrefix(got.Verdict+": "+got.Reason, c.want) {
				t.Errorf("got %s: %s", got.Verdict, got.Reason)
			}
		})
	}
}

func TestAMissingEdgeOfALargeNetworkIsNamedFirst(t *testing.T) {
	network, err := os.ReadFile("../shared/outside/data/insurance.bn")
	if err != nil || testing.Short() {
		t.Skip("it needs the insurance network, and a second")
	}
	task := of("network", "outside/data/insurance.csv.gz", "")
	task.Spec.Data = bytes.Replace(network, []byte("[OtherCar|SocioEcon]"), []byte("[OtherCar]"), 1)
	if first := check(t, task).Pairs[0]; !first.Violated || !slices.Equal(first.Nodes, []string{"SocioEcon", "OtherCar"}) {
		t.Errorf("got %+v", first)
	}
}
