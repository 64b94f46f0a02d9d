package implied

import (
	"cmp"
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
	// seen has the sets that are entered already, since views can overlap.
	seen map[entropy.Set]bool
}

// form is one structure, with the places where it occurs.
type form struct {
	model.Form
	places [][]int // the graph's node for each of the form's

	lines    []entropy.Formula
	solved   bool // its turn came before any stop
	finished bool // the budget was enough for its whole cone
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

// encode returns the code of a form with node x in place to[x].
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

func (c code) less(d code) bool {
	return cmp.Or(cmp.Compare(c.faces, d.faces), cmp.Compare(c.edges, d.edges)) < 0
}

// least returns the least code of a form, and the relabelling that gives it.
func least(f model.Form) (best code, to perm.Perm) {
	n := len(f.Parents)
	perm.Search(n, nil, func(p perm.Perm) bool {
		if len(p) < n {
			return true
		}
		if c := encode(f, p); to == nil || c.less(best) {
			best = c
			to = slices.Clone(p)
		}
		return false
	})
	return best, to
}

func newCensus(views []*view) *census {
	return &census{
		views:    views,
		byCode:   map[code]*form{},
		labelled: map[code]instance{},
		seen:     map[entropy.Set]bool{},
	}
}

// take goes through the sets of three to size nodes. Two nodes have no
// inequality but Shannon's.
func (c *census) take(ctx context.Context, size int) error {
	for _, v := range c.views {
		if err := c.grow(ctx, v, 0, v.observed, size); err != nil {
			return err
		}
	}
	return nil
}

// grow enters a set, and each extension of it by some of the later nodes.
func (c *census) grow(ctx context.Context, v *view, set, later entropy.Set, size int) error {
	if set.Len() >= 3 {
		c.enter(v, set)
	}
	if set.Len() < size {
		for x := range later.Members() {
			later &^= 1 << x
			if err := c.grow(ctx, v, set|1<<x, later, size); err != nil {
				return err
			}
		}
	}
	return pace.Check(ctx)
}

// enter adds a set to the places of its form, unless the independences say all about it.
func (c *census) enter(v *view, set entropy.Set) {
	projected := v.Project(set)
	if len(projected.Faces) == 0 || c.seen[set] {
		return
	}
	// A form has nothing new if it has no hidden cause, or if a graph without latent
	// nodes, which has only the real graph's independences, gives the same form.
	identity := perm.Identity(set.Len())
	own := encode(projected.Peeled(), identity)
	if own.faces == 0 || own == encode(v.withoutLatents(set).Project(set).Peeled(), identity) {
		return
	}
	c.seen[set] = true
	at := c.instanceOf(own)
	at.places = append(at.places, at.nodes.Then(slices.Collect(set.Members())))
}

// instanceOf finds the form of a code up to relabelling, and adds it if it is new.
func (c *census) instanceOf(own code) instance {
	if at, ok := c.labelled[own]; ok {
		return at
	}
	key, to := least(own.decode())
	f := c.byCode[key]
	if f == nil {
		f = &form{Form: key.decode()}
		c.byCode[key] = f
		c.forms = append(c.forms, f)
	}
	c.labelled[own] = instance{f, to.Inverse()}
	return c.labelled[own]
}

// solve computes the forms' inequalities, those of the easy ones first.
func (c *census) solve(ctx context.Context, threads int) error {
	slices.SortStableFunc(c.forms, func(a, b *form) int { return nodesOf(a.Form) - nodesOf(b.Form) })
	return pace.For(ctx, threads, len(c.forms), func(ctx context.Context, _, i int) (err error) {
		f := c.forms[i]
		f.lines, f.finished, err = inequalities(ctx, f.Form)
		f.solved = err == nil
		return err
	})
}

// lines returns the inequalities of each form at each of its places.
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

// unfinished returns the value of List.Unfinished.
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
