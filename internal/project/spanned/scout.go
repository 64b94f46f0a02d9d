package spanned

import (
	"cmp"
	"context"
	"maps"
	"math/rand/v2"
	"slices"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/pace"
	"github.com/causalent/causalent/internal/perm"
)

// Where a walk starts.
//
// A facet that is found by chance tends to be one of those with the most generators, which the
// walk would rather not visit. So it goes down a chain of such facets to a face that is easy, and
// turns that face's smallest facets up the chain again.

// scouted is how many facets are passed up at each step. One or three made no clear difference.
const scouted = 2

type scout struct {
	*solver
	*tools
	rng *rand.Rand
	// A face counts as easy if it has at most so many generators.
	easy int
}

// While even the smallest facet is not easy, the scout goes on to its neighbours, at most maxHops times.
// Without that, the walk on bell4422 may start with a visit of over a second, and not of 1 ms.
const maxHops = 3

// seeds returns a few facets of a face, with few generators if it can.
func (s *solver) seeds(ctx context.Context, f perm.Set, easy int) ([]exact.Row, error) {
	t := s.borrow(ctx)
	defer s.giveBack(t)
	own := scout{solver: s, tools: t, rng: rand.New(rand.NewPCG(1, 1)), easy: easy}
	facets, err := own.descend(ctx, f)
	for hop := 0; hop < maxHops && err == nil; hop++ {
		least := own.smallest(f, facets)[0]
		if s.zerosOf(f, least.Dense(s.dim)).Len() <= easy {
			break
		}
		var more []exact.Row
		more, err = own.neighbours(ctx, f, least)
		facets = append(facets, more...)
	}
	return facets, err
}

// descend returns some facet of a face, and a few of its neighbours.
func (s scout) descend(ctx context.Context, f perm.Set) ([]exact.Row, error) {
	normal, err := s.someFacet(ctx, f)
	if err != nil {
		return nil, err
	}
	neighbours, err := s.neighbours(ctx, f, normal)
	return append([]exact.Row{normal}, neighbours...), err
}

// neighbours returns those of a facet across a few small ridges.
func (s scout) neighbours(ctx context.Context, f perm.Set, normal exact.Row) (facets []exact.Row, err error) {
	ridges, err := s.someFacets(ctx, s.zerosOf(f, normal.Dense(s.dim)))
	if err != nil {
		return nil, err
	}
	for _, ridge := range ridges {
		facets = append(facets, s.turn(f, normal, ridge))
	}
	return facets, nil
}

// someFacets returns the smallest facets that it finds of a face: among them all if it is easy, or else by scouting.
func (s scout) someFacets(ctx context.Context, f perm.Set) (facets []exact.Row, err error) {
	done := false
	if f.Len() <= s.easy {
		done, err = s.newInsertion(s.pair, s.pointsOf(f)).proceed(ctx, 2*s.limit())
	}
	switch {
	case err != nil:
		return nil, err
	case done:
		for i := range s.pair.Len() {
			facets = append(facets, s.pair.Vector(s.pair.Ray(i), nil).Sparse())
		}
	default:
		facets, err = s.descend(ctx, f)
	}
	return s.smallest(f, facets), cmp.Or(err, pace.Check(ctx))
}

// smallest keeps one facet for each of the least few numbers of generators.
func (s scout) smallest(f perm.Set, facets []exact.Row) (kept []exact.Row) {
	bySize := map[int]exact.Row{}
	for _, normal := range facets {
		bySize[s.zerosOf(f, normal.Dense(s.dim)).Len()] = normal
	}
	for _, size := range slices.Sorted(maps.Keys(bySize))[:min(len(bySize), scouted)] {
		kept = append(kept, bySize[size])
	}
	return kept
}

// someFacet starts from a positive row, and turns it about its zeros until they leave it no freedom.
func (s scout) someFacet(ctx context.Context, f perm.Set) (exact.Row, error) {
	normal := s.positive
	var zeros exact.Echelon
	for turned := true; turned; {
		turned = false
		kernel := zeros.Kernel(s.dim)
		for _, k := range s.rng.Perm(len(kernel)) {
			if err := pace.Check(ctx); err != nil {
				return nil, err
			}
			free := kernel[k].Sparse()
			if s.rng.IntN(2) == 0 {
				free = free.Neg()
			}
			// If the two rows are proportional on f, the turn ends in a row that is 0 on it all.
			next := s.turn(f, normal, free)
			tight := s.zerosOf(f, next.Dense(s.dim))
			if tight == f {
				continue
			}
			for i := range tight.All() {
				zeros.Add(s.points[i])
			}
			normal = next
			turned = true
			break
		}
	}
	return normal, nil
}

// turn returns other plus the least multiple of valid, of either sign, that leaves it negative at no
// generator of f where valid is positive. There must be such a generator.
func (s scout) turn(f perm.Set, valid, other exact.Row) exact.Row {
	x, y := valid.Dense(s.dim), other.Dense(s.dim)
	var stop turnStop
	stop.find(s.points, s.above(f, x), y)
	return stop.turn(x, y)
}
