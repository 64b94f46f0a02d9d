package project

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/perm"
	"github.com/causalent/causalent/internal/project/packed"
	"github.com/causalent/causalent/internal/testkit"
	"github.com/causalent/causalent/internal/testkit/random"
)

// smallGroup draws generators that act on 6 points and on their 15 pairs, and lists the group.
func smallGroup(rng *rand.Rand) (moves, all []perm.Perm) {
	var subsets []int
	for i := range 6 {
		for j := range i + 1 {
			subsets = append(subsets, 1<<i|1<<j)
		}
	}
	for range rng.IntN(4) {
		// Short shuffles give groups other than the symmetric and the alternating.
		onPoints := perm.Identity(6)
		part := onPoints[rng.IntN(4):]
		rng.Shuffle(len(part)-rng.IntN(2), func(i, j int) { part[i], part[j] = part[j], part[i] })
		var move perm.Perm
		for _, subset := range subsets {
			image := 0
			for i, to := range onPoints {
				image |= subset >> i & 1 << to
			}
			move = append(move, slices.Index(subsets, image))
		}
		moves = append(moves, move)
	}
	key := func(p perm.Perm) [21]int { return [21]int(p) }
	return moves, perm.Orbit(perm.Identity(len(subsets)), moves, perm.Perm.Then, key)
}

func TestChainsAgreeWithListedGroups(t *testing.T) {
	const n = 21
	var canoniser perm.Canoniser
	testkit.Check(t, 150, func(t *rapid.T) {
		rng := random.Source(t)
		moves, all := smallGroup(rng)
		g, err := perm.Generate(n, rng.Perm(n), moves, func() error { return nil })
		testkit.Must(t, err)
		if g.Order().String() != fmt.Sprint(len(all)) {
			t.Fatalf("the order is %s, and not %d", g.Order(), len(all))
		}
		canonical := func(points []int) perm.Set {
			image, err := canoniser.Canonical(g, points)
			testkit.Must(t, err)
			return perm.Set(image)
		}

		points := rng.Perm(n)[:rng.IntN(8)]
		moved := canonical(perm.Perm(points).Then(all[rng.IntN(len(all))]))
		image := canonical(points)
		to := canoniser.Transporter()
		reached := slices.Sorted(slices.Values(perm.Perm(points).Then(to)))
		isMember := slices.ContainsFunc(all, func(p perm.Perm) bool { return slices.Equal(p, to) })
		if moved != image || !isMember || !slices.Equal(reached, slices.Collect(image.All())) {
			t.Fatalf("%v has the image %x by %v, and another of its class has %x", points, image, to, moved)
		}

		stabiliser, order := canoniser.Stabiliser(), 0
		for _, p := range all {
			keeps := image.Image(p) == image
			if stabiliser.Has(p) != keeps {
				t.Fatalf("the stabiliser of %x is wrong about %v", image, p)
			}
			if keeps {
				order++
			}
		}
		if stabiliser.Order().String() != fmt.Sprint(order) {
			t.Fatalf("the stabiliser's order is %s, and not %d", stabiliser.Order(), order)
		}
	})
}

func TestPackedRowsSortAsRowsDo(t *testing.T) {
	testkit.Check(t, 50, func(t *rapid.T) {
		rng := random.Source(t)
		var rows []exact.Row
		var list packed.Rows
		for range 60 {
			var terms []exact.Term
			for range rng.IntN(3) {
				// These lie about the ends of the codes of one byte, of one word and of one byte of length.
				value := exact.NewInt([]int64{-65, -3, 189, 254}[rng.IntN(4)] + rng.Int64N(3))
				shift := []int{0, 0, 0, 56, 500, 1512}[rng.IntN(6)]
				terms = append(terms, exact.Term{Col: 190 + rng.IntN(2), Val: value.Lsh(shift)})
			}
			rows = append(rows, exact.NewRow(terms))
			list.Add(rows[len(rows)-1])
		}
		list.Sort()
		var got []exact.Row
		for row := range list.All() {
			got = append(got, slices.Clone(row))
		}
		if !slices.EqualFunc(got, sorted(rows), exact.Row.Equal) {
			t.Fatalf("got %v, want %v", got, sorted(rows))
		}
	})
}
