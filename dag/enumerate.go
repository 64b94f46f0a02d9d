package dag

import (
	"fmt"
	"iter"
	"math/bits"
	"slices"

	"github.com/causalent/causalent/internal/perm"
)

// maxEnumerated is the most observed nodes that [Enumerate] takes. Six already
// give billions of structures.
const maxEnumerated = 6

// Enumerate yields every marginalised DAG on some observed nodes once, up to
// relabelling: a DAG on those nodes, and at most maxLatent latent roots whose
// sets of children have two or more members and do not contain one another.
//
// The observed nodes are A, B, …, in a causal order, and the latent parent of A
// and B is L_AB. The labelling and the order are fixed for good. It streams, so
// the caller may stop at any point. It takes 1 to 6 observed nodes.
func Enumerate(observed, maxLatent int) (iter.Seq[*Graph], error) {
	if observed < 1 || observed > maxEnumerated || maxLatent < 0 {
		return nil, fmt.Errorf("enumeration takes 1 to %d observed nodes, and no negative number of latent ones", maxEnumerated)
	}
	return func(yield func(*Graph) bool) {
		e := newEnumeration(observed)
		for code := range uint32(1) << len(e.pairs) {
			group, first := e.automorphisms(code)
			if first && !e.antichains(nil, maxLatent, func(sets []Mask) bool { return !least(sets, group) || yield(e.graph(code, sets)) }) {
				return
			}
		}
	}, nil
}

// enumeration codes a DAG whose edges all go forward by one bit for each pair.
type enumeration struct {
	n     int
	pairs []Edge
	perms []perm.Perm
}

func newEnumeration(n int) *enumeration {
	e := &enumeration{n: n}
	for to := range n {
		for from := range to {
			e.pairs = append(e.pairs, Edge{from, to})
		}
	}
	perm.Search(n, nil, func(p perm.Perm) bool {
		if len(p) == n {
			e.perms = append(e.perms, slices.Clone(p))
		}
		return len(p) < n
	})
	return e
}

// automorphisms returns those of a DAG, if no relabelling has a lower code.
func (e *enumeration) automorphisms(code uint32) (group []perm.Perm, first bool) {
	for _, p := range e.perms {
		image, forward := uint32(0), true
		for rest := code; rest != 0 && forward; rest &= rest - 1 {
			edge := e.pairs[bits.TrailingZeros32(rest)]
			from, to := p[edge.From], p[edge.To]
			image, forward = image|1<<(to*(to-1)/2+from), from < to
		}
		if forward && image < code {
			return nil, false
		} else if forward && image == code {
			group = append(group, p)
		}
	}
	return group, true
}

// antichains visits an increasing list of sets and its extensions by at most
// more sets, until visit returns false.
func (e *enumeration) antichains(sets []Mask, more int, visit func([]Mask) bool) bool {
	if !visit(sets) {
		return false
	}
	next := Mask(1)
	if len(sets) > 0 {
		next += sets[len(sets)-1]
	}
	for ; more > 0 && next < 1<<e.n; next++ {
		// A later set is never inside an earlier one.
		if bits.OnesCount32(uint32(next)) >= 2 && !slices.ContainsFunc(sets, func(s Mask) bool { return s&^next == 0 }) &&
			!e.antichains(append(sets, next), more-1, visit) {
			return false
		}
	}
	return true
}

// least reports whether no permutation in group gives an earlier list of sets.
func least(sets []Mask, group []perm.Perm) bool {
	image := make([]Mask, len(sets))
	return !slices.ContainsFunc(group, func(p perm.Perm) bool {
		for i, s := range sets {
			for image[i] = 0; s != 0; s &= s - 1 {
				image[i] |= 1 << p[lowest(s)]
			}
		}
		slices.Sort(image)
		return slices.Compare(image, sets) < 0
	})
}

func (e *enumeration) graph(code uint32, sets []Mask) *Graph {
	size := e.n + len(sets)
	g := &Graph{make([]Node, size), make([]Mask, size), make([]Mask, size)}
	join := func(from, to int) { g.parents[to], g.children[from] = g.parents[to]|1<<from, g.children[from]|1<<to }
	for v := range e.n {
		g.nodes[v].Name = string(rune('A' + v))
	}
	for ; code != 0; code &= code - 1 {
		edge := e.pairs[bits.TrailingZeros32(code)]
		join(edge.From, edge.To)
	}
	for i, s := range sets {
		latent := &g.nodes[e.n+i]
		for *latent = (Node{"L_", true}); s != 0; s &= s - 1 {
			latent.Name += g.nodes[lowest(s)].Name
			join(e.n+i, lowest(s))
		}
	}
	return g
}
