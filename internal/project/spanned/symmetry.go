package spanned

import (
	"context"
	"slices"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/pace"
	"github.com/causalent/causalent/internal/perm"
)

// The linear symmetries of some points.
//
// These are the permutations that keep the colours of colours.go. The search fixes one point
// after another, which splits the rest by their colours towards it, until no two are alike. Then,
// from the last fixed point up, it tries to send each to every point that looks like it. That
// gives a stabiliser chain. Colours only propose: each permutation is confirmed in integers.

// maxTrials is the budget of the search, in points tried. Past it, the symmetries found so far must do.
const maxTrials = 20_000

// looks has a hash for each point, of its colours towards the fixed ones.
type looks []uint64

type symmetrySearch struct {
	*colours
	points []exact.Row
	basis  basis
	// base has the fixed points, and levels[k] the looks after fixing k of them.
	base   []int
	levels []looks
	trials int
}

func findSymmetries(ctx context.Context, points []exact.Row, b basis) (group, error) {
	g := group{order: 1}
	colours, err := newColours(ctx, points, len(b.chosen))
	if colours == nil {
		return g, err
	}
	s := &symmetrySearch{colours: colours, points: points, basis: b}
	s.levels = []looks{colours.own()}
	for {
		if err := pace.Check(ctx); err != nil {
			return g, err
		}
		last := s.levels[len(s.levels)-1]
		point, alike := last.firstOfSmallestTie()
		if !alike {
			break
		}
		s.base = append(s.base, point)
		s.levels = append(s.levels, s.fix(last, point))
	}

	for k, point := range slices.Backward(s.base) {
		orbit := orbitOf(point, g.moves)
		for image, look := range s.levels[k] {
			if look != s.levels[k][point] || slices.Contains(orbit, image) {
				continue
			}
			if err := pace.Check(ctx); err != nil {
				return g, err
			}
			if move := s.extend(ctx, k, s.levels[k], image); move != nil {
				g.moves = append(g.moves, move)
				orbit = orbitOf(point, g.moves)
			}
		}
		g.order *= float64(len(orbit))
	}
	return g, pace.Check(ctx)
}

func orbitOf(point int, moves []perm.Perm) []int {
	return perm.Orbit(point, moves, func(i int, move perm.Perm) int { return move[i] }, func(i int) int { return i })
}

// firstOfSmallestTie returns a point that looks like some others, but like as few as possible.
func (l looks) firstOfSmallestTie() (point int, found bool) {
	counts := map[uint64]int{}
	for _, look := range l {
		counts[look]++
	}
	for i, look := range l {
		if counts[look] > 1 && (!found || counts[look] < counts[l[point]]) {
			point, found = i, true
		}
	}
	return point, found
}

// summary does not depend on the order of the points.
func (l looks) summary() (sum uint64) {
	for _, look := range l {
		sum += look
	}
	return sum
}

// fix returns the looks once a further point is fixed.
func (s *symmetrySearch) fix(before looks, point int) looks {
	after := make(looks, len(before))
	for i, colour := range s.towards(point) {
		after[i] = mix(before[i], uint64(colour))
	}
	after[point] = mix(after[point], prime)
	return after
}

// extend returns a symmetry that sends base point k to image, or nil. current has the looks after
// fixing the images of the earlier base points. It gives up when out of trials, or stopped.
func (s *symmetrySearch) extend(ctx context.Context, k int, current looks, image int) perm.Perm {
	s.trials++
	if s.trials > maxTrials || pace.Check(ctx) != nil {
		return nil
	}
	current = s.fix(current, image)
	k++
	if current.summary() != s.levels[k].summary() {
		return nil
	}
	if k == len(s.base) {
		return s.confirmed(current)
	}
	for next, look := range current {
		if look != s.levels[k][s.base[k]] {
			continue
		}
		if move := s.extend(ctx, k, current, next); move != nil {
			return move
		}
	}
	return nil
}

// confirmed matches the points by their final looks. It returns that permutation only if a linear map makes it.
func (s *symmetrySearch) confirmed(final looks) perm.Perm {
	pointWith := map[uint64]int{}
	for i, look := range final {
		pointWith[look] = i
	}
	var move perm.Perm
	for _, look := range s.levels[len(s.base)] {
		image, found := pointWith[look]
		if !found {
			return nil
		}
		move = append(move, image)
	}

	// The map that the images of the basis define sends each unit vector to one of these, over the scale.
	var ofBasis, ofUnits []exact.Row
	for _, i := range s.basis.chosen {
		ofBasis = append(ofBasis, s.points[move[i]])
	}
	for _, weights := range exact.Transpose(s.basis.duals, len(ofBasis)) {
		ofUnits = append(ofUnits, exact.Sum(weights, ofBasis))
	}
	for i, point := range s.points {
		if !exact.Sum(point, ofUnits).Equal(s.points[move[i]].Scale(s.basis.scale)) {
			return nil
		}
	}
	return move
}
