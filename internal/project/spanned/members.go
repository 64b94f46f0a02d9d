package spanned

import (
	"context"
	"slices"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/perm"
)

// member is the image of an earlier one under a move.
type member struct {
	set          perm.Set
	parent, move int32
}

// memberBytes is what a member takes in the list and the map, besides its set.
const memberBytes = 80

// members yields the normal of each member of a class, until yield returns false. Each is valid only until
// the next. Meanwhile it holds their sets.
func (w *walk) members(ctx context.Context, own *class, yield func(exact.Row) bool) error {
	moves := w.face.group.Moves()
	var inverses []perm.Perm
	for _, move := range moves {
		inverses = append(inverses, move.Inverse())
	}
	values := w.valuesOf(own.normal)
	list := []member{{set: own.set}}
	seen := map[perm.Set]bool{own.set: true}
	var bytes int64
	defer func() { w.held.Add(-bytes) }()

	// The end of the list is the queue of members whose images are still to be added.
	image := perm.NoBits(len(w.points))
	var points, sources []int
	var weights, normal exact.Row
	for i := 0; i < len(list); i++ {
		if i%256 == 0 {
			more := int64(len(list))*int64(memberBytes+len(own.set)) - bytes
			bytes += more
			if err := w.hold(ctx, more); err != nil {
				return err
			}
		}
		// Its value at a generator is that of the first member, where the way back to that one takes the generator.
		sources = append(sources[:0], w.basis.chosen...)
		for at := int32(i); at > 0; at = list[at].parent {
			back := inverses[list[at].move]
			for k, source := range sources {
				sources[k] = back[source]
			}
		}
		weights = weights[:0]
		for k, source := range sources {
			weights = append(weights, exact.Term{Col: k, Val: values[source]})
		}
		normal = w.basis.appendRow(normal[:0], weights)
		if !yield(normal) {
			return nil
		}

		if own.size.Cmp(exact.NewInt(int64(len(list)))) == 0 {
			continue
		}
		points = slices.AppendSeq(points[:0], list[i].set.All())
		for k, move := range moves {
			clear(image)
			for _, point := range points {
				image.Add(move[point])
			}
			if !seen[perm.Set(image)] {
				fresh := member{set: perm.Set(image), parent: int32(i), move: int32(k)}
				seen[fresh.set] = true
				list = append(list, fresh)
			}
		}
	}
	return nil
}
