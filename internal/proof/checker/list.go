package checker

import (
	"fmt"
	"math/big"
)

// Listed is a line in the statement's own columns.
type Listed struct {
	Columns      []uint32
	Coefficients []*big.Int
	Equality     bool
}

// LineCount returns the number of lines, with those of all districts.
func (c *Certificate) LineCount() int {
	count := len(c.Lines)
	if c.Probabilities != nil {
		for _, d := range c.Probabilities.Districts {
			count += len(d.Lines)
		}
	}
	return count
}

// List returns the lines as the checker reads them, without checking their proofs.
func (c *Certificate) List() ([]Listed, error) {
	s, err := rebuild(c)
	if err != nil {
		return nil, err
	}
	list := make([]Listed, len(c.Lines))
	for k, l := range c.Lines {
		f, ok := s.readKeptForm(l.Row)
		if !ok {
			return nil, fmt.Errorf("line %d uses a column that is not kept", k+1)
		}
		list[k].Equality = l.Equality
		for _, t := range f {
			col := uint32(t.col)
			if c.Structure != nil {
				col = s.variables(t.col)
			}
			list[k].Columns = append(list[k].Columns, col)
			list[k].Coefficients = append(list[k].Coefficients, t.val.wide())
		}
	}
	return list, nil
}

// List returns a district's lines. The certificate must have passed Check, which bounds their columns.
func (d District) List() (list []Listed) {
	for _, line := range d.Lines {
		listed := Listed{Equality: line.Equality}
		for _, pair := range line.Row {
			listed.Columns = append(listed.Columns, uint32(pair[0].wide().Uint64()))
			listed.Coefficients = append(listed.Coefficients, pair[1].wide())
		}
		list = append(list, listed)
	}
	return list
}
