package batch

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/causalent/causalent/internal/format/graph"
	"github.com/causalent/causalent/internal/marginal"
	"github.com/causalent/causalent/internal/project"
	"github.com/causalent/causalent/internal/report"
	"github.com/causalent/causalent/internal/structure"
	"github.com/causalent/causalent/internal/testkit"
	"github.com/causalent/causalent/internal/testkit/random"
)

func settings(shard, shards int) Settings {
	return Settings{
		Options:  project.Options{Threads: 2},
		Limit:    context.WithCancel,
		Shard:    shard,
		Shards:   shards,
		Finished: func(Job, int, int, error) {},
	}
}

// However specs are edited and shards are run in between, a last run of every
// shard leaves what computing each spec alone gives.
func TestShardsAndEditsEndInTheDirectResults(t *testing.T) {
	root, cases := t.TempDir(), 0
	testkit.Check(t, 10, func(t *rapid.T) {
		cases++
		rng, dir := random.Source(t), filepath.Join(root, fmt.Sprint(cases))
		folder, err := Open(dir)
		testkit.Must(t, err)
		jobs, specs := make([]Job, 4), make([]*structure.Spec, 4)
		edit := func(i int) {
			jobs[i] = ForFile(filepath.Join(dir, fmt.Sprint("spec", i, ".toml")))
			specs[i] = random.Structure(rng, 3, rng.IntN(3))
			testkit.Must(t, os.WriteFile(jobs[i].Path, []byte(graph.TOML(specs[i])), 0o666))
		}
		for i := range jobs {
			edit(i)
		}
		for range 3 {
			_, err := folder.Run(context.Background(), jobs, settings(1+rng.IntN(2), 2))
			testkit.Must(t, err)
			edit(rng.IntN(len(jobs)))
		}
		for shard := range 3 {
			_, err := folder.Run(context.Background(), jobs, settings(shard+1, 3))
			testkit.Must(t, err)
		}
		summary, err := os.ReadFile(folder.summaryPath())
		testkit.Must(t, err)
		for i, j := range jobs {
			specs[i].Name = j.Name
			c, err := marginal.Compute(context.Background(), specs[i], project.Options{})
			testkit.Must(t, err)
			got, err := os.ReadFile(folder.ResultPath(j.Name))
			testkit.Must(t, err)
			row := regexp.MustCompile(fmt.Sprintf(`(?m)^%s,done,[0-9.]+,%d,%d,`,
				j.Name, len(c.Equalities), len(c.Inequalities)))
			if !bytes.Equal(got, report.Cone(c, report.Options{}).Text()) || !row.Match(summary) {
				t.Fatalf("%s has\n%s\nand the summary\n%s", j.Name, got, summary)
			}
		}
	})
}

func TestTheShellReadsBackEveryQuotedWord(t *testing.T) {
	sh := testkit.Tool(t, "sh")
	words := []string{"", "a b", "it's", `"$HOME" \n`, "`x`;*", "line\nbreak", "~", "#"}
	out, err := exec.Command(sh, "-c", `printf '%s\0' `+quoteAll(words)).Output()
	if got := strings.Split(string(out), "\x00"); err != nil || !slices.Equal(got[:len(got)-1], words) {
		t.Errorf("got %q, %v", got, err)
	}
}
