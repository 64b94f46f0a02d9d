package marginal

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"

	"pgregory.net/rapid"

	"github.com/causalent/causalent/internal/marginal/compare"
	"github.com/causalent/causalent/internal/model"
	"github.com/causalent/causalent/internal/project"
	"github.com/causalent/causalent/internal/project/elimination"
	"github.com/causalent/causalent/internal/structure"
	"github.com/causalent/causalent/internal/testkit"
	"github.com/causalent/causalent/internal/testkit/random"
)

// stopAfter runs until the methods have reported progress so many times.
func stopAfter(t rapid.TB, spec *structure.Spec, o project.Options, reports int) *Cone {
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	var count atomic.Int64
	o.OnProgress = func(project.Progress) {
		if count.Add(1) > int64(reports) {
			cancel()
		}
	}
	c, err := Compute(ctx, spec, o)
	if !project.Stopped(err) {
		testkit.Must(t, err)
	}
	return c
}

func TestAnyEngineResumesAnyCheckpoint(t *testing.T) {
	dir, cases, stopped := t.TempDir(), 0, 0
	methods := []project.Options{{}, {Engine: project.Hull}, {Engine: project.Elimination}, {Epoch: 1, Order: elimination.Greedy}}
	testkit.Check(t, 30, func(t *rapid.T) {
		rng, spec := random.Source(t), drawSpec(t, 4)
		cases++
		var c *Cone
		for _, reports := range []int{rng.IntN(6), rng.IntN(20), 1 << 30} {
			o := methods[rng.IntN(len(methods))]
			o.Checkpoint = filepath.Join(dir, fmt.Sprint(cases))
			if c = stopAfter(t, spec, o, reports); !c.Complete {
				stopped++
			}
		}
		if want := computed(t, spec, project.Options{}); dump(c) != dump(want) {
			t.Fatalf("got\n%swant\n%s", dump(c), dump(want))
		}
		requireVerifies(t, c)
	})
	if stopped == 0 {
		t.Error("no run was stopped")
	}
}

func TestResumingRepeatsNoStep(t *testing.T) {
	spec, o := model.AsWritten(catalogued(t, "triangle").Spec), project.Options{Engine: project.Elimination, Checkpoint: filepath.Join(t.TempDir(), "saved")}
	stopAfter(t, spec, o, 10)
	first, steps := -1, 0
	o.OnStep = func(elimination.Step) { steps++ }
	o.OnProgress = func(p project.Progress) {
		if first < 0 {
			first = p.Done
		}
	}
	if computed(t, spec, o); first != 10 || steps != 24 {
		t.Errorf("it went on from step %d, and reported %d", first, steps)
	}
}

func TestVersion1CheckpointsStillResume(t *testing.T) {
	for name, engine := range map[string]project.Engine{"seven06": project.Elimination, "bell3-14d": project.Hull} {
		if testing.Short() && engine == project.Hull {
			continue
		}
		data, err := os.ReadFile("testdata/v1-" + name + ".checkpoint")
		testkit.Must(t, err)
		path := filepath.Join(t.TempDir(), "saved")
		testkit.Must(t, os.WriteFile(path, data, 0o666))
		entry := catalogued(t, name)
		reference, err := entry.Reference()
		testkit.Must(t, err)
		requireEqual(t, computed(t, entry.Spec, project.Options{Engine: engine, Checkpoint: path}).List(), reference)
	}
}

func TestABadCheckpointIsRefusedAndLeftAlone(t *testing.T) {
	data, err := os.ReadFile("testdata/v1-seven06.checkpoint")
	testkit.Must(t, err)
	good := string(data)
	for _, c := range [][3]string{
		{"seven04", good, "belongs to another problem"},
		{"seven06", strings.Replace(good, "=1 ", "=2 ", 1), "checksum is wrong"},
		{"seven06", good[:len(good)/2], "a damaged one"},
		{"seven06", "", "a damaged one"},
		{"seven06", strings.Replace(good, `"version":1`, `"version":3`, 1), "has version 3"},
	} {
		path := filepath.Join(t.TempDir(), "saved")
		testkit.Must(t, os.WriteFile(path, []byte(c[1]), 0o666))
		_, err := Compute(context.Background(), catalogued(t, c[0]).Spec, project.Options{Checkpoint: path})
		if after, _ := os.ReadFile(path); err == nil || !strings.Contains(err.Error(), c[2]) || string(after) != c[1] {
			t.Errorf("got %v, want %q", err, c[2])
		}
	}
}

func TestIDNamesAConeUpToRelabelling(t *testing.T) {
	id := func(t rapid.TB, spec *structure.Spec) string {
		id, err := compare.ID(context.Background(), sideOf(t, spec))
		testkit.Must(t, err)
		return id
	}
	answers := map[bool]int{}
	testkit.Check(t, 30, func(t *rapid.T) {
		rng, spec := random.Source(t), drawSpec(t, 5)
		if a, b := id(t, spec), id(t, relabel(t, spec, rng.Perm(len(spec.Variables)))); a != b {
			t.Fatalf("%s became %s", a, b)
		}
		a, b := random.Structure(rng, 3, 1), random.Structure(rng, 3, 1)
		same := compared(t, sideOf(t, a), sideOf(t, b), compare.Options{Relabel: true}).Inclusion == compare.Equal
		if answers[same]++; same != (id(t, a) == id(t, b)) {
			t.Fatalf("the cones are equal: %v", same)
		}
	})
	if len(answers) != 2 {
		t.Errorf("one-sided cases: %v", answers)
	}
}

// Its system has no inherited symmetries, which would give three more facets.
func TestAnOlderCheckpointWithCopiesStillResumes(t *testing.T) {
	data, err := os.ReadFile("testdata/v1-copies.checkpoint")
	testkit.Must(t, err)
	path := filepath.Join(t.TempDir(), "saved")
	testkit.Must(t, os.WriteFile(path, data, 0o666))
	spec := *catalogued(t, "four-ingleton").Spec
	spec.Axioms, spec.Copies = nil, []string{"R = C over A,B", "T = C over A,B"}
	resumed, fresh := computed(t, &spec, project.Options{Checkpoint: path}), computed(t, &spec, project.Options{})
	if len(resumed.Inequalities) != 31 || !resumed.Disinherited || len(fresh.Inequalities) != 34 {
		t.Errorf("resumed:\n%safresh:\n%s", dump(resumed), dump(fresh))
	}
	requireVerifies(t, resumed)
	requireVerifies(t, fresh)
}
