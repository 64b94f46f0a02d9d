package shannon_test

import (
	"bytes"
	"context"
	"slices"
	"testing"

	"github.com/causalent/causalent/fm"
	"github.com/causalent/causalent/instances"
	"github.com/causalent/causalent/internal/testkit"
	"github.com/causalent/causalent/shannon"
)

func TestEachCallOfTheLibrary(t *testing.T) {
	ctx := context.Background()
	entry, err := instances.Lookup("triangle")
	testkit.Must(t, err)
	c, err := shannon.Marginal(ctx, entry.Spec, fm.Options{Engine: fm.Elimination, Order: fm.Greedy})
	testkit.Must(t, err)
	if last := c.Inequalities[15]; !c.Complete || !c.Constrained || c.Method != "elimination" || !c.Inequalities[0].Shannon || last.Shannon || last.Class != 6 {
		t.Errorf("got %+v", c)
	}
	if rays, err := c.Rays(ctx); err != nil || len(rays) != 10 || rays[9].Class != 4 {
		t.Errorf("got the rays %v, %v", rays, err)
	}
	if id, err := c.ID(ctx); err != nil || len(id) != 17 {
		t.Errorf("got the identifier %q, %v", id, err)
	}
	if data, err := c.Certificate(ctx); err != nil || !bytes.Contains(data, []byte(`"elimination":`)) {
		t.Errorf("got the certificate %.80s, %v", data, err)
	}
	short := c.List()
	short.Relations = short.Relations[:15]
	reference, err := entry.Reference()
	testkit.Must(t, err)
	if d, err := shannon.Compare(ctx, shannon.Side{List: c.List(), Spec: c.Spec}, shannon.Side{List: reference}, shannon.CompareOptions{}); err != nil || d.Inclusion != shannon.Equal {
		t.Errorf("got %+v, %v beside the reference", d, err)
	}
	if d, err := shannon.Compare(ctx, shannon.Side{List: c.List(), Spec: c.Spec}, shannon.Side{List: short}, shannon.CompareOptions{}); err != nil || d.Inclusion != shannon.Subset || len(d.OnlyA) != 1 {
		t.Errorf("got the comparison %+v, %v", d, err)
	}
	v, err := shannon.Prove(ctx, entry.Spec, c.Inequalities[9].Relation)
	if err != nil || v.Rewritten || !slices.ContainsFunc(v.Proofs[0].Steps, func(s shannon.Step) bool { return s.Separated }) {
		t.Errorf("got the verdict %+v, %v", v, err)
	}
	if s, keep, err := shannon.System(ctx, entry.Spec); err != nil || len(keep) != 7 || len(s.Variables) <= 7 {
		t.Errorf("got a system in %d variables that keeps %v, %v", len(s.Variables), keep, err)
	}
}
