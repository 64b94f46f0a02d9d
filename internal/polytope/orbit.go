package polytope

import (
	"context"
	"errors"

	"github.com/causalent/causalent/internal/district"
	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/pace"
	"github.com/causalent/causalent/internal/perm"
)

// relabellings act on the rows of the first stratum.
//
// A facet has many forms, and is known by a hash of its values on the polytope. That is linear, so an image is
// hashed without being built. A collision could only lose a member, so callers compare what they get with a count.
type relabellings struct {
	// moves has the image of each column, which MaxCells keeps within 16 bits.
	// hashes has, for each column, the hash of its values on the polytope.
	moves  [][]uint16
	hashes []uint64
}

var errMiscounted = errors.New("the members of the symmetry classes do not add up to the facets")

func newRelabellings(symmetries [][]int, shortener *district.Shortener, cells int) *relabellings {
	r := new(relabellings)
	for _, to := range symmetries {
		columns := []uint16{0}
		for _, image := range to {
			columns = append(columns, uint16(1+image))
		}
		r.moves = append(r.moves, columns)
	}
	for col := range 1 + cells {
		r.hashes = append(r.hashes, shortener.Values(exact.Unit(col)).Hash())
	}
	return r
}

// orbit yields one form of each image of a facet, breadth first, until yield returns false. A row is valid only
// until the next. If size is not 0, there must be just so many.
func (r *relabellings) orbit(ctx context.Context, row exact.Row, size exact.Int, yield func(exact.Row) bool) error {
	// A member has the coefficients of the first, and only its columns are held.
	var columns []uint16
	var factors []uint64
	for _, t := range row {
		columns = append(columns, uint16(t.Col))
		factors = append(factors, residue(t.Val))
	}
	var first uint64
	for k, col := range columns {
		first += factors[k] * r.hashes[col]
	}
	seen := map[uint64]bool{first: true}
	all := func() bool { return size.Cmp(exact.NewInt(int64(len(seen)))) == 0 }

	sorter := newTermSorter(len(r.hashes))
	for i := 0; i < len(seen); i++ {
		if i%256 == 0 {
			if err := pace.Hold(ctx, int64(2*len(columns)+32*len(seen))); err != nil {
				return err
			}
		}
		member := columns[i*len(row):][:len(row)]
		if !yield(sorter.rename(row, member)) {
			return nil
		}
		for m := 0; m < len(r.moves) && !all(); m++ {
			move := r.moves[m]
			var hash uint64
			for k, col := range member {
				hash += factors[k] * r.hashes[move[col]]
			}
			if seen[hash] {
				continue
			}
			seen[hash] = true
			for _, col := range member {
				columns = append(columns, move[col])
			}
		}
	}
	if !size.IsZero() && !all() {
		return errMiscounted
	}
	return nil
}

// residue returns a number times a fixed odd one, modulo 2⁶⁴.
func residue(v exact.Int) uint64 { return exact.Row{{Val: v}}.Hash() }

// termSorter renames the columns of rows without comparing them.
type termSorter struct {
	used   perm.Bits
	values exact.Vector
	row    exact.Row
}

func newTermSorter(width int) *termSorter {
	return &termSorter{used: perm.NoBits(width), values: make(exact.Vector, width)}
}

// rename returns a row with its terms in other columns. It is valid until the next call.
func (s *termSorter) rename(row exact.Row, columns []uint16) exact.Row {
	clear(s.used)
	for k, col := range columns {
		s.used.Add(int(col))
		s.values[col] = row[k].Val
	}
	s.row = s.row[:0]
	for col := range perm.Set(s.used).All() {
		s.row = append(s.row, exact.Term{Col: col, Val: s.values[col]})
	}
	return s.row
}
