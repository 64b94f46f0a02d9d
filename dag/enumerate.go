package dag

// Each structure is yielded in one labelling only, its least, so that nothing has
// to be remembered. The DAG on the observed nodes comes first: it is kept if no
// relabelling gives it a lower code. The relabellings that are then left are its
// automorphisms, and a list of latent nodes is kept if none of those gives an
// earlier list.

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
		return nil, fmt.Errorf(
			"enumeration takes 1 to %d observed nodes, and no negative number of latent ones", maxEnumerated)
	}
	return func(yield func(*Graph) bool) {
		e := newEnumeration(observed)
		for code := range uint32(1) << len(e.pairs) {
			group, first := e.automorphisms(code)
			if !first {
				continue
			}
			visit := func(sets []Mask) bool { return !least(sets, group) || yield(e.graph(code, sets)) }
			if !e.antichains(nil, maxLatent, visit) {
				return
			}
		}
	}, nil
}

// enumeration codes a DAG whose edges all go forward by one bit for each pair.
type enumeration struct {
	n     int
	pairs []Edge      // by bit
	perms []perm.Perm // all n! of them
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
		image, ok := e.relabel(code, p)
		if ok && image < code {
			return nil, false
		}
		if ok && image == code {
			group = append(group, p)
		}
	}
	return group, true
}

// relabel returns the code of a DAG's image. There is none if an edge would go backwards.
func (e *enumeration) relabel(code uint32, p perm.Perm) (image uint32, ok bool) {
	for ; code != 0; code &= code - 1 {
		edge := e.pairs[bits.TrailingZeros32(code)]
		from, to := p[edge.From], p[edge.To]
		if from > to {
			return 0, false
		}
		image |= 1 << (to*(to-1)/2 + from) // its place in e.pairs
	}
	return image, true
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
		// A later set is never inside an earlier one, so only the reverse needs a test.
		if next.size() < 2 || slices.ContainsFunc(sets, func(s Mask) bool { return s&^next == 0 }) {
			continue
		}
		if !e.antichains(append(sets, next), more-1, visit) {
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
			image[i] = 0
			for ; s != 0; s &= s - 1 {
				image[i] |= 1 << p[lowest(s)]
			}
		}
		slices.Sort(image)
		return slices.Compare(image, sets) < 0
	})
}

// graph returns the DAG of a code, with a latent parent for each set.
func (e *enumeration) graph(code uint32, sets []Mask) *Graph {
	g := edgeless(make([]Node, e.n+len(sets)))
	for v := range e.n {
		g.nodes[v].Name = string(rune('A' + v))
	}
	for ; code != 0; code &= code - 1 {
		edge := e.pairs[bits.TrailingZeros32(code)]
		g.addEdge(edge.From, edge.To)
	}
	for i, s := range sets {
		latent := &g.nodes[e.n+i]
		*latent = Node{Name: "L_", Latent: true}
		for ; s != 0; s &= s - 1 {
			latent.Name += g.nodes[lowest(s)].Name
			g.addEdge(e.n+i, lowest(s))
		}
	}
	return g
}
