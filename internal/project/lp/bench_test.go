package lp

import (
	"fmt"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/testkit"
)

// Each benchmark does one job with an accelerator and without it. The comment on the
// accelerator gives the ratio.

// compare runs work as the benchmarks "with" and "without".
func compare(b *testing.B, work func(b *testing.B, with bool)) {
	b.Run("with", func(b *testing.B) { work(b, true) })
	b.Run("without", func(b *testing.B) { work(b, false) })
}

// shannon returns the elemental inequalities on n variables, with a point inside.
// The entropy of a set is in the column one below its bit mask.
func shannon(n int) *Matrix {
	all := 1<<n - 1
	row := func(plus, minus []int) exact.Row {
		x := make([]int64, all+1)
		for _, set := range plus {
			x[set]++
		}
		for _, set := range minus {
			x[set]--
		}
		return exact.RowOf(x[1:]...)
	}
	var rows []exact.Row
	for i := 1; i < all; i <<= 1 {
		rows = append(rows, row([]int{all}, []int{all &^ i}))
		for j := 1; j < i; j <<= 1 {
			for given := range all {
				if given&(i|j) == 0 {
					rows = append(rows, row([]int{given | i, given | j}, []int{given, given | i | j}))
				}
			}
		}
	}
	// This is strictly concave and increasing in the size of the set.
	interior := make(exact.Vector, all)
	for c := range interior {
		size := bits.OnesCount(uint(c + 1))
		interior[c] = exact.NewInt(int64(size * (2*n - size)))
	}
	return NewMatrix(rows, all, interior)
}

// sphere returns n planes that touch a sphere in four dimensions.
func sphere(n int) *Matrix {
	const radius = 10000
	rng := rand.New(rand.NewPCG(1, 1))
	rows := make([]exact.Row, n)
	for k := range rows {
		normal := randomFloats(rng, 4)
		entries := []int64{radius}
		for _, v := range normal {
			entries = append(entries, int64(radius*v/floats.Norm(normal, 2)))
		}
		rows[k] = exact.RowOf(entries...)
	}
	return NewMatrix(rows, 5, exact.Unit(0).Dense(5))
}

// sums returns n targets, each the sum of a few rows of m.
func sums(m *Matrix, n, terms int) []exact.Row {
	rng := rand.New(rand.NewPCG(2, 2))
	targets := make([]exact.Row, n)
	for i := range targets {
		for range terms {
			targets[i] = exact.Combine(exact.One, targets[i], exact.One, m.Rows[rng.IntN(len(m.Rows))])
		}
	}
	return targets
}

// testRows tests the first n rows of a team's matrix against the others.
func testRows(b *testing.B, team *Team, n int) {
	for k := range n {
		_, err := team.Test(b.Context(), 0, k, NoFreeRow)
		testkit.Must(b, err)
	}
}

// Without advice, the simplex method in integers decides.
func BenchmarkAdvice(b *testing.B) {
	m := shannon(6)
	targets := sums(m, 10, 6)
	compare(b, func(b *testing.B, with bool) {
		s := Backend{}.NewSolver(m)
		for b.Loop() {
			for _, target := range targets {
				var err error
				if with {
					_, err = s.Decide(b.Context(), target, NoFreeRow)
				} else {
					_, err = s.Exact(b.Context(), target, NoFreeRow, nil)
				}
				testkit.Must(b, err)
			}
		}
	})
}

// Without the ellipsoid and its probe, nnls advises. The time includes the fitting.
func BenchmarkEllipsoid(b *testing.B) {
	m := shannon(7)
	compare(b, func(b *testing.B, with bool) {
		var backend Backend
		if !with {
			backend.NewAdviser = newNNLS
		}
		for b.Loop() {
			testRows(b, backend.NewTeam(m, 1), len(m.Rows))
		}
	})
}

// Without inheritance, each team fits its own ellipsoid before its few tests.
func BenchmarkInherit(b *testing.B) {
	m := shannon(8)
	first := Backend{}.NewTeam(m, 1)
	testkit.Must(b, first.Prepare(b.Context()))
	compare(b, func(b *testing.B, with bool) {
		for b.Loop() {
			team := Backend{}.NewTeam(m, 1)
			if with {
				first.Ellipsoid().life.Store(minLife)
				team.Inherit(first.Ellipsoid())
			}
			testRows(b, team, 100)
		}
	})
}

// Without the tree, a probe reads every row.
func BenchmarkBoxes(b *testing.B) {
	for _, n := range []int{minBoxRows, 5000} {
		m := sphere(n)
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			compare(b, func(b *testing.B, with bool) {
				team := Backend{}.NewTeam(m, 1)
				p, err := team.probe(b.Context(), 0)
				testkit.Must(b, err)
				if !with {
					p.boxes = nil
				}
				for b.Loop() {
					testRows(b, team, minBoxRows)
				}
			})
		})
	}
}

// Without packing, the signs at a rounded point are found in 128 bits.
func BenchmarkPacked(b *testing.B) {
	m := shannon(8)
	x := m.round(m.interior)
	target := m.Rows[0].Neg()
	compare(b, func(b *testing.B, with bool) {
		s := Backend{}.NewSolver(m)
		if !with {
			s.points = packAfter // past its chance
		}
		for b.Loop() {
			if !s.separates(x, target, 1) {
				b.Fatal("the interior point is not inside")
			}
		}
	})
}

// Without Centre, an LP finds a point where every row exceeds a positive margin.
func BenchmarkCentre(b *testing.B) {
	m := shannon(9)
	margin := exact.Unit(m.Dim)
	extended := make([]exact.Row, len(m.Rows))
	for k, row := range m.Rows {
		extended[k] = slices.Concat(row, margin)
	}
	compare(b, func(b *testing.B, with bool) {
		for b.Loop() {
			var v Verdict
			var err error
			if with {
				v.Point, _, err = NewMatrix(m.Rows, m.Dim, nil).Centre(b.Context())
			} else {
				s := Backend{}.NewSolver(NewMatrix(extended, m.Dim+1, margin.Dense(m.Dim+1)))
				v, err = s.Decide(b.Context(), margin, NoFreeRow)
			}
			if err != nil || v.Point == nil {
				b.Fatal("no point was found", err)
			}
		}
	})
}

// Without conjugate gradients, Centre starts with Newton steps.
func BenchmarkDescent(b *testing.B) {
	m := shannon(11)
	compare(b, func(b *testing.B, with bool) {
		for b.Loop() {
			var err error
			if with {
				_, _, err = m.Centre(b.Context())
			} else {
				system, _ := m.newNewtonSystem()
				_, _, err = m.newton(b.Context(), system)
			}
			testkit.Must(b, err)
		}
	})
}

// Without Woodbury's identity, the Newton steps factor the whole normal matrix.
func BenchmarkWoodbury(b *testing.B) {
	const dim, long = 800, 40
	rows := rowsAround(rand.New(rand.NewPCG(1, 1)), long, dim)
	for c := range dim {
		rows = append(rows, exact.Unit(c))
	}
	m := NewMatrix(rows, dim, nil)
	compare(b, func(b *testing.B, with bool) {
		var system newtonSystem = directSystem{newNormal(dim), m.Float}
		if with {
			system = newWoodbury(m)
		}
		for b.Loop() {
			if x, _, err := m.newton(b.Context(), system); err != nil || x == nil {
				b.Fatal("no point was found", err)
			}
		}
	})
}

// solveAll solves for each target in turn, at the least sum of weights.
func solveAll(b *testing.B, m *Matrix, targets []exact.Row, recall bool) *simplex {
	s := newSimplex(m.Float, m.Dim).(*simplex)
	program := Recalling{Program: s}
	cost := slices.Repeat([]float64{1}, len(m.Rows))
	for _, target := range targets {
		if !recall {
			program.starts, program.next = program.starts[:0], 0
		}
		rhs := make([]float64, m.Dim)
		m.Image(target).AddTo(rhs, 1)
		if best, err := program.SolveNear(b.Context(), rhs, cost, rhs); err != nil || !best.Found {
			b.Fatal("no optimum was found", err)
		}
	}
	return s
}

// Without recall, each solve starts where the last ended. The targets go round five
// clusters, as the rays of a hull method come back to the same parts of its cone.
func BenchmarkRecall(b *testing.B) {
	m := shannon(7)
	clusters := sums(m, 5, 30)
	targets := slices.Clone(m.Rows[:50])
	for i := range targets {
		targets[i] = exact.Combine(exact.One, targets[i], exact.One, clusters[i%len(clusters)])
	}
	compare(b, func(b *testing.B, with bool) {
		for b.Loop() {
			solveAll(b, m, targets, with)
		}
	})
}

// Without the assembly, the plain kernels run.
func BenchmarkKernels(b *testing.B) {
	if !vectors {
		b.Skip("the assembly is not in use")
	}
	defer func() { vectors = true }()
	m := shannon(8)
	targets := sums(m, 5, 10)
	compare(b, func(b *testing.B, with bool) {
		vectors = with
		for b.Loop() {
			solveAll(b, m, targets, false)
		}
	})
}

// Without blocks, the columns are priced one by one.
func BenchmarkBlocks(b *testing.B) {
	m := shannon(8)
	rng := rand.New(rand.NewPCG(1, 1))
	blocks := newBlocks(m.Float)
	first, second := make([]float64, len(blocks.columns)), make([]float64, len(blocks.columns))
	y, z, both := randomFloats(rng, m.Dim), randomFloats(rng, m.Dim), randomPairs(rng, m.Dim)
	compare(b, func(b *testing.B, with bool) {
		for b.Loop() {
			if with {
				blocks.multiply(first, second, both)
				continue
			}
			for k, column := range m.Float {
				first[k], second[k] = column.Dot(y), column.Dot(z)
			}
		}
	})
}

// Without sparse factors, the two solves of a step are products of a dense inverse
// with two vectors each. Neither side's update is timed.
func BenchmarkFactor(b *testing.B) {
	m := shannon(9)
	s := solveAll(b, m, sums(m, 1, 10), false)
	rng := rand.New(rand.NewPCG(1, 1))
	inverse, y, both := randomFloats(rng, m.Dim*m.Dim), randomFloats(rng, m.Dim), randomPairs(rng, m.Dim)
	compare(b, func(b *testing.B, with bool) {
		for b.Loop() {
			if with {
				copy(s.column, both)
				copy(s.row, both)
				s.solve(s.column)
				s.solveTransposed(s.row)
				continue
			}
			for i := range m.Dim {
				for range 4 {
					s.x[i] = floats.Dot(inverse[i*m.Dim:(i+1)*m.Dim], y)
				}
			}
		}
	})
}
