package stats

// The test of an independence I(A;B|K) = 0. If it holds, then within each value of
// K every pairing of the observed As with the observed Bs is equally likely. So
// the p-value from random pairings is exact, however sparse the data.

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/causalent/causalent/internal/pace"
)

// stratum has how often each A and each B occurs at one value of K.
type stratum struct {
	rows, columns []int64
	total         int64
	// deck has the column of each sample, if shuffling those beats drawing each cell.
	deck []int32
}

// pairing is an independence on the data.
type pairing struct {
	strata   []stratum
	observed float64 // the statistic: the sum of n ln n over the cells
	cost     int     // of one draw
	// lonely is the share of the samples that have a cell to themselves.
	lonely float64
}

func nLogN(n int64) float64 {
	if n < 2 {
		return 0
	}
	return float64(n) * math.Log(float64(n))
}

func (m *margins) newPairing(f *Finding) (p pairing) {
	info := f.Formula.Summands[0].Information
	var of [4]margin // K, AK, BK and ABK
	for i, set := range [4][]int{f.columnsOf(info.Given), f.columnsOf(info.A | info.Given), f.columnsOf(info.B | info.Given), f.columnsOf(info.A | info.B | info.Given)} {
		k := m.of(set)
		of[i] = m.all[k]
	}
	strata, cells := make([]stratum, of[0].count), make([]int64, of[3].count)
	places := [2][]int{make([]int, of[1].count), make([]int, of[2].count)} // in their stratum, from 1
	for cell, weight := range m.table.Weights {
		if int(of[3].outcome[cell]) == of[3].count {
			continue
		}
		s, n := &strata[of[0].outcome[cell]], int64(weight)
		for side, counts := range [2]*[]int64{&s.rows, &s.columns} {
			place := &places[side][of[side+1].outcome[cell]]
			if *place == 0 {
				*counts = append(*counts, 0)
				*place = len(*counts)
			}
			(*counts)[*place-1] += n
		}
		s.total, cells[of[3].outcome[cell]] = s.total+n, cells[of[3].outcome[cell]]+n
	}
	for _, n := range cells {
		if p.observed += nLogN(n); n == 1 {
			p.lonely += 1 / of[3].total
		}
	}
	for _, s := range strata {
		const perCell = 12                         // a hypergeometric draw, in swaps
		if len(s.rows) < 2 || len(s.columns) < 2 { // every pairing is the same
			for _, n := range slices.MaxFunc([][]int64{s.rows, s.columns}, func(a, b []int64) int { return len(a) - len(b) }) {
				p.observed -= nLogN(n)
			}
			continue
		}
		cost := perCell * int64(len(s.rows)) * int64(len(s.columns))
		if s.total < cost {
			cost = s.total
			for column, n := range s.columns {
				s.deck = append(s.deck, slices.Repeat([]int32{int32(column)}, int(n))...)
			}
		}
		p.strata, p.cost = append(p.strata, s), p.cost+int(cost)
	}
	return p
}

// draw returns the statistic of a random pairing. room has a 0 for each column.
func (s stratum) draw(rng *rand.Rand, room []int64) (sum float64) {
	if s.deck != nil {
		deck := s.deck
		for _, n := range s.rows {
			for i := range deck[:n] {
				k := i + rng.IntN(len(deck)-i)
				deck[i], deck[k] = deck[k], deck[i]
				room[deck[i]]++
			}
			for _, column := range deck[:n] {
				sum, room[column] = sum+nLogN(room[column]), 0
			}
			deck = deck[n:]
		}
		return sum
	}
	copy(room, s.columns)
	total := s.total
	for _, n := range s.rows {
		pool := total
		total -= n
		for column := 0; n > 0; column++ {
			cell := hypergeometric(rng, n, room[column], pool)
			sum, n, pool, room[column] = sum+nLogN(cell), n-cell, pool-room[column], room[column]-cell
		}
	}
	return sum
}

// hypergeometric returns how many of the good ones are among some drawn from a pool.
// It inverts the distribution outwards from the mode. Past a billion, where
// logarithms of factorials are too coarse, it takes the normal or binomial limit.
func hypergeometric(rng *rand.Rand, drawn, good, pool int64) int64 {
	low, high := max(0, drawn+good-pool), min(drawn, good)
	n, k, all := float64(drawn), float64(good), float64(pool)
	switch {
	case low == high:
		return low
	case pool > 1e9 && drawn > pool/2:
		return good - hypergeometric(rng, pool-drawn, good, pool)
	case pool > 1e9 && good > pool/2:
		return drawn - hypergeometric(rng, drawn, pool-good, pool)
	case pool > 1e9 && high < 1e6:
		return int64(binomial(rng, float64(high), max(n, k)/all))
	case pool > 1e9:
		return min(max(int64(math.Round(n*k/all+rng.NormFloat64()*math.Sqrt(n*k/all*(1-k/all)*(1-n/all)))), low), high)
	}
	mode := min(max((drawn+1)*(good+1)/(pool+2), low), high)
	choose := func(n, k int64) float64 { return logFactorial(n) - logFactorial(k) - logFactorial(n-k) }
	above := math.Exp(choose(good, mode) + choose(pool-good, drawn-mode) - choose(pool, drawn))
	below, u := above, rng.Float64()-above
	for up, down := mode, mode; u > 0 && above+below > 1e-18; {
		x := float64(up)
		if above, up = above*(k-x)*(n-x)/((x+1)*(all-k-n+x+1)), min(up+1, high); u <= above {
			return up
		}
		u, x = u-above, float64(down)
		if below, down = below*x*(all-k-n+x)/((k-x+1)*(n-x+1)), max(down-1, low); u <= below {
			return down
		}
		u -= below
	}
	return mode
}

// logFactorial is Stirling's series, to the last digit, past a small table.
func logFactorial(n int64) float64 {
	if n < int64(len(smallFactorials)) {
		return smallFactorials[n]
	}
	x := float64(n)
	return (x+0.5)*math.Log(x) - x + 0.9189385332046728 + (1.0/12-1/(360*x*x))/x
}

var smallFactorials = func() (table [512]float64) {
	for n := 2; n < len(table); n++ {
		table[n] = table[n-1] + math.Log(float64(n))
	}
	return table
}()

// test returns the p-value. It stops drawing once that is sure to exceed the level
// (Besag and Clifford, 1991), and draws less where a draw is dear.
func (p pairing) test(ctx context.Context, rng *rand.Rand, level float64) (float64, error) {
	const budget = 60e6
	draws := int(min(max(budget/float64(p.cost+1), 4/level), max(20/level, 1000))) - 1
	enough, asLarge := max(int(level*float64(draws+1))+1, 5), 0
	var room []int64
	for _, s := range p.strata {
		room = append(room, make([]int64, max(len(s.columns)-len(room), 0))...)
	}
	for done := 1; done <= draws; done++ {
		if err := pace.Check(ctx); err != nil {
			return 1, err
		}
		sum := 0.0
		for _, s := range p.strata {
			sum += s.draw(rng, room)
		}
		// A tie counts against a verdict, and so does one that floats may have split.
		if sum >= p.observed-1e-7-1e-13*p.observed {
			if asLarge++; asLarge == enough {
				return float64(asLarge) / float64(done), nil
			}
		}
	}
	return float64(asLarge+1) / float64(draws+1), nil
}
