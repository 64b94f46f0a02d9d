package spanned

import (
	"context"
	"errors"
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

// configuration is some distinct points, and what their symmetries must keep besides.
type configuration struct {
	points []exact.Row
	dim    int
	// marks, if set, must be the same for points that are exchanged. They keep the symmetries of a polyhedron affine.
	marks []exact.Int
	// The span of the first kept columns must be carried onto itself.
	kept int

	// These are set by findBasis and findApexes. The apexes are in order, and are to be fixed.
	basis  *basis
	apexes []int
}

func (c *configuration) markOf(point int) exact.Int {
	if c.marks == nil {
		return exact.Int{}
	}
	return c.marks[point]
}

func (c *configuration) isApex(point int) bool {
	_, found := slices.BinarySearch(c.apexes, point)
	return found
}

// mayGo reports whether the marks and the apexes let a symmetry take a point to an image.
func (c *configuration) mayGo(point, image int) bool {
	return point == image || !c.isApex(point) && !c.isApex(image) && c.markOf(point).Cmp(c.markOf(image)) == 0
}

// markHash is the same for points of which one may go to the other.
func (c *configuration) markHash(point int) uint64 {
	if c.isApex(point) {
		return exact.Scramble(uint64(point))
	}
	return exact.Row{{Val: c.markOf(point)}}.Hash()
}

// chain is a group of symmetries, by a base and strong generators.
type chain struct {
	base  []int
	moves []perm.Perm
	order exact.Int
}

// maxLooks is the budget of the search, in looks that it works out. Past it, the symmetries that fix the first
// points of the base must do. bell5322 needs 75,000, and a cube in 150 dimensions 20 million, which take 0.4 s.
const maxLooks = 1 << 26

// looks has a hash for each point, of its colours towards the fixed ones.
type looks []uint64

type symmetrySearch struct {
	*configuration
	colours *colours
	// base has the fixed points, and levels[k] the looks after fixing k of them.
	base   []int
	levels []looks
	spent  int
}

var errBudget = errors.New("the search for symmetries has used its budget")

// symmetries returns the group, or a subgroup if the budget runs out.
func (c *configuration) symmetries(ctx context.Context) (chain, error) {
	found := chain{order: exact.One}
	colours, err := newColours(ctx, c)
	if colours == nil {
		return found, err
	}
	s := &symmetrySearch{configuration: c, colours: colours, levels: []looks{colours.own(c.markHash)}}
	for {
		if err := pace.Check(ctx); err != nil {
			return found, err
		}
		last := s.levels[len(s.levels)-1]
		point, alike := last.firstOfSmallestTie()
		if !alike {
			break
		}
		s.base = append(s.base, point)
		s.levels = append(s.levels, s.fix(last, point))
	}

	found.base = s.base
	for k, point := range slices.Backward(s.base) {
		moves, err := s.completeLevel(ctx, k, found.moves)
		switch {
		case errors.Is(err, errBudget):
			// The moves of an unfinished level need not be strong generators, so they are left out.
			return found, nil
		case err != nil:
			return found, err
		}
		found.moves = moves
		found.order = found.order.Mul(exact.NewInt(int64(len(perm.OrbitOf(point, moves)))))
	}
	return found, nil
}

// completeLevel extends generators of the symmetries that fix base point k and those before it,
// to generators of all that fix those before it.
func (s *symmetrySearch) completeLevel(ctx context.Context, k int, moves []perm.Perm) ([]perm.Perm, error) {
	point := s.base[k]
	leaders := perm.Leaders(len(s.points), moves)
	for image, look := range s.levels[k] {
		// The others of an orbit fare as its first point did.
		if look != s.levels[k][point] || leaders[image] == leaders[point] || leaders[image] < image {
			continue
		}
		move, err := s.extend(ctx, k, s.levels[k], image)
		if err != nil {
			return nil, err
		}
		if move != nil {
			moves = append(moves, move)
			leaders = perm.Leaders(len(s.points), moves)
		}
	}
	return moves, nil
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
	for i, colour := range s.colours.towards(point) {
		after[i] = mix(before[i], uint64(colour))
	}
	after[point] = mix(after[point], prime)
	return after
}

// extend returns a symmetry that sends base point k to image, or nil. current has the looks after
// fixing the images of the earlier base points.
func (s *symmetrySearch) extend(ctx context.Context, k int, current looks, image int) (perm.Perm, error) {
	s.spent += len(current)
	if s.spent > maxLooks {
		return nil, errBudget
	}
	if err := pace.Check(ctx); err != nil {
		return nil, err
	}
	current = s.fix(current, image)
	k++
	if current.summary() != s.levels[k].summary() {
		return nil, nil
	}
	if k == len(s.base) {
		return s.confirmed(ctx, current)
	}
	for next, look := range current {
		if look != s.levels[k][s.base[k]] {
			continue
		}
		if move, err := s.extend(ctx, k, current, next); move != nil || err != nil {
			return move, err
		}
	}
	return nil, nil
}

// confirmed matches the points by their final looks. It returns that permutation only if it is a symmetry.
func (s *symmetrySearch) confirmed(ctx context.Context, final looks) (perm.Perm, error) {
	// A confirmation costs about as much as a look for each entry of each point.
	s.spent += len(final) * s.dim
	pointWith := make(map[uint64]int, len(final))
	for i, look := range final {
		pointWith[look] = i
	}
	var move perm.Perm
	for _, look := range s.levels[len(s.base)] {
		image, found := pointWith[look]
		if !found {
			return nil, nil
		}
		move = append(move, image)
	}
	if err := s.findBasis(ctx); err != nil {
		return nil, err
	}
	if !s.isSymmetry(move) {
		return nil, nil
	}
	return move, nil
}

// isSymmetry reports whether a linear map makes a permutation, and keeps all that it must. It needs the basis.
func (c *configuration) isSymmetry(move perm.Perm) bool {
	images := c.imagesOfUnits(move)
	if slices.ContainsFunc(images[:c.kept], func(image exact.Row) bool { return image.Last() >= c.kept }) {
		return false
	}
	for i, point := range c.points {
		if !c.mayGo(i, move[i]) || !exact.Sum(point, images).Equal(c.points[move[i]].Scale(c.basis.scale)) {
			return false
		}
	}
	return true
}
