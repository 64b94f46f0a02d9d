package writer

import (
	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/proof/checker"
)

// The checker has numbers and rows of its own. These functions convert to them.

func number(v exact.Int) checker.Number {
	if small, ok := v.Int64(); ok {
		return checker.Small(small)
	}
	return checker.Big(v.Big())
}

func index(i int) checker.Number { return checker.Small(int64(i)) }

func set(s entropy.Set) checker.Number { return checker.Small(int64(s)) }

func pairs(row exact.Row) checker.Pairs {
	out := make(checker.Pairs, len(row))
	for i, t := range row {
		out[i] = [2]checker.Number{index(t.Col), number(t.Val)}
	}
	return out
}

// relation leaves out the empty set, whose entropy is 0.
func relation(r entropy.Relation) checker.Relation {
	out := checker.Relation{Row: checker.Pairs{}, Equality: r.Equality}
	for _, t := range r.Terms {
		if t.Set != 0 {
			out.Row = append(out.Row, [2]checker.Number{set(t.Set), checker.Big(t.Coefficient)})
		}
	}
	return out
}

// Relation converts a row whose columns are the certificate's.
func Relation(row exact.Row, equality bool) checker.Relation {
	return checker.Relation{Row: pairs(row), Equality: equality}
}
