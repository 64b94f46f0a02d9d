package stats_test

import (
	"context"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/causalent/causalent/internal/data/stats"
	"github.com/causalent/causalent/internal/data/table"
	"github.com/causalent/causalent/internal/format/graph"
	"github.com/causalent/causalent/internal/testkit"
)

// Each structure is true in every stratum, and plain χ² rules it out.
func TestManySmallStrataRaiseNoAlarm(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	t.Run("no signalling", func(t *testing.T) {
		var rows strings.Builder
		for stratum := range 150 {
			for context := range 4 {
				for range 2 {
					fmt.Fprintf(&rows, "%d,%d,%d,%d,%d,1\n", stratum, context/2, context%2, rng.IntN(2), rng.IntN(2))
				}
			}
		}
		d := districtOf(t, `"C -> X, Y, A, B", "X, U -> A", "Y, U -> B"`, "C,X,Y,A,B", rows.String())
		if test := d.Equalities; test.State != stats.Tested || test.Alone < 0.05 {
			t.Errorf("%+v", test)
		}
	})
	t.Run("on Pearl's facet", func(t *testing.T) {
		// P(X=0,Y=z|Z=z) is 1/2 for both z, with 12 samples each. Only the strata beyond the
		// facet count, and they exceed it by 1, 2, … as often as 24 fair coins exceed 12 heads.
		var rows strings.Builder
		stratum := 0
		for i, strata := range []int{142, 112, 74, 42, 20, 8, 2} {
			excess := i + 1
			for range strata {
				stratum++
				for z, n := range []int{6 + excess/2, 6 + (excess+1)/2} {
					rest := 12 - n
					fmt.Fprintf(&rows, "%d,%d,0,%d,%d\n", stratum, z, z, n)
					fmt.Fprintf(&rows, "%d,%d,0,%d,%d\n", stratum, z, 1-z, rest/3)
					fmt.Fprintf(&rows, "%d,%d,1,0,%d\n", stratum, z, (rest+1)/3)
					fmt.Fprintf(&rows, "%d,%d,1,1,%d\n", stratum, z, (rest+2)/3)
				}
			}
		}
		d := districtOf(t, `"C -> Z, X, Y", "Z, U -> X", "X, U -> Y"`, "C,Z,X,Y", rows.String())
		if test := d.Inequalities; test.State != stats.Tested || test.Alone < 0.05 {
			t.Errorf("%+v", test)
		}
	})
}

// districtOf tests the one district of a graph with the latent node U. The rows end in a count.
func districtOf(t *testing.T, edges, header, rows string) *stats.DistrictFinding {
	nodes := strings.Split(header, ",")
	text := fmt.Sprintf("observed = [\"%s\"]\nlatent = [\"U\"]\nedges = [%s]", strings.Join(nodes, `","`), edges)
	spec, err := graph.Parse("test.toml", []byte(text))
	testkit.Must(t, err)
	ctx := context.Background()
	data, err := table.Read(ctx, "test", strings.NewReader(header+",n\n"+rows), nodes, table.Options{Weight: "n"})
	testkit.Must(t, err)
	plan := &stats.Plan{Spec: spec, Tested: spec, Families: []stats.Family{stats.Probabilities}}
	r, err := stats.Check(ctx, plan, data, stats.Options{Level: 0.05, Threads: 1})
	testkit.Must(t, err)
	return r.Districts[0]
}

func TestPolytopesSufficeOnlyForOneClassicalCause(t *testing.T) {
	const bell = `edges = ["X, U -> A", "Y, U -> B", "V -> C"]` + "\n"
	for rest, want := range map[string]bool{
		bell:                                true,
		bell + `quantum = ["U"]`:            false,
		bell + `constraints = ["H(U) = 0"]`: false,
		`edges = ["X, U -> A", "U, V -> B", "Y, V -> C"]`: false,
	} {
		const nodes = `observed = ["X", "Y", "A", "B", "C"]
			latent = ["U", "V"]
			settings = { X = 2, Y = 2 }
		`
		spec, err := graph.Parse("test.toml", []byte(nodes+rest))
		testkit.Must(t, err)
		plan := stats.Plan{Spec: spec, Tested: spec, Families: stats.Families}
		if plan.PolytopesSuffice() != want {
			t.Errorf("%s: want %v", rest, want)
		}
	}
}
