package stats

// share is one test's part of the level.
//
// The tests fall into five groups: pairs, joint independences, the other entropic lines,
// the districts' equalities and their inequalities. Each group that has a test gets an
// equal part, and divides it equally. So the one CHSH test of a Bell experiment keeps a
// quarter of the level, however many pairs there are.
type share struct {
	// whole is the chance of any false alarm, and the test gets one of so many parts.
	whole, parts float64
}

// shares takes the number of tests in each group.
func shares(level float64, groups ...int) []share {
	filled := 0
	for _, tests := range groups {
		if tests > 0 {
			filled++
		}
	}
	var all []share
	for _, tests := range groups {
		all = append(all, share{whole: level, parts: float64(max(filled, 1) * max(tests, 1))})
	}
	return all
}

func (s share) level() float64 { return s.whole / s.parts }

// correct turns a test's own p-value into one that can be held against the whole level.
func (s share) correct(p float64) float64 { return min(p*s.parts, 1) }

func (s share) rejects(p float64) bool { return s.correct(p) <= s.whole }
