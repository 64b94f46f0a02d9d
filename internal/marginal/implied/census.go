package implied

import (
	"context"
	"slices"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/model"
	"github.com/causalent/causalent/internal/pace"
	"github.com/causalent/causalent/internal/perm"
)

// census sorts the small sets of observed nodes by their normal form, up to
// relabelling, so that each cone is computed once.
type census struct {
	views  []*view
	forms  []*form
	byCode map[code]*form
	// labelled spares the search through relabellings for a code met before.
	labelled map[code]instance
	seen     map[entropy.Set]bool
}

// form is one structure, with the places where it occurs.
type form struct {
	model.Form
	places [][]int // the graph's node for each of the form's

	lines            []entropy.Formula
	solved, finished bool
}

// instance is a form, and which member of a set each of its nodes is.
type instance struct {
	*form
	nodes perm.Perm
}

// code is a form on at most MaxSize nodes, as a bit for each edge and each face.
type code struct {
	size         int
	edges, faces uint64
}

func encode(f model.Form, to []int) code {
	c := code{size: len(f.Parents)}
	for x, parents := range f.Parents {
		c.edges |= uint64(parents.Rename(to)) << (MaxSize * to[x])
	}
	for _, face := range f.Faces {
		c.faces |= 1 << face.Members.Rename(to)
	}
	return c
}

func (c code) decode() (f model.Form) {
	for x := range c.size {
		f.Parents = append(f.Parents, entropy.Set(c.edges>>(MaxSize*x)&(1<<MaxSize-1)))
	}
	for set := range entropy.Set(1) << c.size {
		if c.faces>>set&1 == 1 {
			f.Faces = append(f.Faces, model.Face{Members: set})
		}
	}
	return f
}

// least returns the least code of a form, and the relabelling that gives it.
func least(f model.Form) (best code, to perm.Perm) {
	n := len(f.Parents)
	perm.Search(n, nil, func(p perm.Perm) bool {
		if len(p) < n {
			return true
		}
		if c := encode(f, p); to == nil || c.faces < best.faces || c.faces == best.faces && c.edges < best.edges {
			best, to = c, slices.Clone(p)
		}
		return false
	})
	return best, to
}

func newCensus(views []*view) *census {
	return &census{views: views, byCode: map[code]*form{}, labelled: map[code]instance{}, seen: map[entropy.Set]bool{}}
}

// take goes through the sets of three to size nodes. Two nodes have no
// inequality but Shannon's.
func (c *census) take(ctx context.Context, size int) error {
	for _, v := range c.views {
		var grow func(set, more entropy.Set) error
		grow = func(set, more entropy.Set) error {
			if set.Len() >= 3 {
				c.enter(v, set)
			}
			for x := range more.Members() {
				if more &^= 1 << x; set.Len() == size {
					break
				} else if err := grow(set|1<<x, more); err != nil {
					return err
				}
			}
			return pace.Check(ctx)
		}
		if err := grow(0, v.observed); err != nil {
			return err
		}
	}
	return nil
}

func (c *census) enter(v *view, set entropy.Set) {
	identity := perm.Identity(set.Len())
	f := v.Project(set)
	if len(f.Faces) == 0 || c.seen[set] {
		return
	}
	own := encode(f.Peeled(), identity)
	if own.faces == 0 || own == encode(v.standIn(set).Project(set).Peeled(), identity) {
		return
	}
	at, ok := c.labelled[own]
	if !ok {
		key, to := least(own.decode())
		if at = (instance{c.byCode[key], to.Inverse()}); at.form == nil {
			at.form = &form{Form: key.decode()}
			c.byCode[key], c.forms = at.form, append(c.forms, at.form)
		}
		c.labelled[own] = at
	}
	c.seen[set], at.places = true, append(at.places, at.nodes.Then(slices.Collect(set.Members())))
}

// solve computes the forms' inequalities, those of the easy ones first.
func (c *census) solve(ctx context.Context, threads int) error {
	slices.SortStableFunc(c.forms, func(a, b *form) int { return len(a.Parents) + len(a.Faces) - len(b.Parents) - len(b.Faces) })
	return pace.For(ctx, threads, len(c.forms), func(ctx context.Context, _, i int) (err error) {
		f := c.forms[i]
		f.lines, f.finished, err = inequalities(ctx, f.Form)
		f.solved = err == nil
		return err
	})
}

func (c *census) lines() (lines []line) {
	for _, f := range c.forms {
		for _, place := range f.places {
			for _, l := range f.lines {
				lines = append(lines, newLine(l.Rename(place)))
			}
		}
	}
	return lines
}

func (c *census) unfinished() (out [][]entropy.Set) {
	for _, f := range c.forms {
		if f.solved && !f.finished {
			sets := make([]entropy.Set, len(f.places))
			for i, place := range f.places {
				sets[i] = (entropy.Set(1)<<len(place) - 1).Rename(place)
			}
			out = append(out, sets)
		}
	}
	return out
}
