package lp

import (
	"context"
	"testing"

	"pgregory.net/rapid"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/testkit"
	"github.com/causalent/causalent/internal/testkit/random"
)

// The two kinds of evidence exclude each other, so checking it is a full oracle.
func TestVerdictsCarryTheirEvidence(t *testing.T) {
	members, others := 0, 0
	testkit.Check(t, 600, func(t *rapid.T) {
		rng := random.Source(t)
		dim, wild := 1+rng.IntN(6), rng.IntN(3) == 0
		draw := func() exact.Row {
			v := make(exact.Vector, dim)
			for c := range v {
				v[c] = exact.NewInt(rng.Int64N(5) - 2)
				if wild {
					v[c] = v[c].Lsh(rng.IntN(3) * 700).Add(exact.NewInt(rng.Int64N(2)))
				}
			}
			return v.Sparse()
		}
		rows := make([]exact.Row, 1+rng.IntN(12))
		for i := range rows {
			rows[i] = draw()
		}
		s := Backend{}.NewSolver(NewMatrix(rows, dim, nil))
		free := rng.IntN(len(rows)+1) - 1
		if off := rng.IntN(len(rows)); off != free {
			s.Off[off] = true
		}
		target := draw()
		guided, err := s.Decide(context.Background(), target, free)
		testkit.Must(t, err)
		alone, err := s.Exact(context.Background(), target, free, nil)
		testkit.Must(t, err)
		for _, v := range []Verdict{guided, alone} {
			if v.Member {
				members++
				for _, w := range v.Weights {
					if s.Off[w.Col] || w.Val.Sign() < 0 && w.Col != free {
						t.Fatalf("forbidden weight %v", w)
					}
				}
				if v.Scale.Sign() <= 0 || !exact.Sum(v.Weights, rows).Equal(target.Scale(v.Scale)) {
					t.Fatal("the weights miss the target")
				}
				continue
			}
			others++
			for k, r := range rows {
				if sign := r.SignAt(v.Point); !s.Off[k] && sign < 0 || k == free && sign != 0 {
					t.Fatalf("row %d has the sign %d", k, sign)
				}
			}
			if target.SignAt(v.Point) >= 0 {
				t.Fatal("the point does not separate")
			}
		}
	})
	if members < 100 || others < 100 {
		t.Errorf("lopsided cases: %d members, %d others", members, others)
	}
}
