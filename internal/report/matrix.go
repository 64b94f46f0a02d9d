package report

// The format csv: a list as its matrix of coefficients.

import (
	"bytes"
	"cmp"
	"io"
	"slices"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/format/polyfile"
)

// stoppedColumn heads a first column of zeros. CSV has no comments, and a column too many is one mark that neither
// a reader nor a product with the matrix can overlook.
const stoppedColumn = Incomplete + ": the run was stopped"

// WriteCSV writes a header and a matrix of integers, whose product with the columns is at least 0 in every row.
// The inequalities come first, and then each equality as two opposite rows.
func (o Outline) WriteCSV(w io.Writer) error {
	header := o.header()
	b := bytes.NewBuffer(CSV([][]string{header}))
	// A row's last column is the last of the header.
	shift := len(header) - 1 - len(o.columns)
	cells := make([]string, len(header))
	writeRow := func(row exact.Row, sign func(exact.Int) exact.Int) {
		clear(cells)
		for _, term := range row {
			cells[term.Col+shift] = sign(term.Val).String()
		}
		for _, cell := range cells {
			b.WriteString(cmp.Or(cell, "0"))
			b.WriteByte(',')
		}
		b.Truncate(b.Len() - len(","))
		b.WriteByte('\n')
	}

	for _, p := range o.equalitiesLast() {
		err := p.each(func(e entry) error {
			writeRow(e.row, func(n exact.Int) exact.Int { return n })
			if p.kind == kindEquality {
				writeRow(e.row, exact.Int.Neg)
			}
			return drain(w, b)
		})
		if err != nil {
			// A row of text keeps the rest from being loaded as numbers.
			b.Write(CSV([][]string{{polyfile.BreaksOff}}))
			return cmp.Or(drain(w, b), err)
		}
	}
	return drain(w, b)
}

func (o Outline) header() (names []string) {
	if o.stopped {
		names = append(names, stoppedColumn)
	}
	if o.affine {
		names = append(names, "constant")
	}
	for _, c := range o.columns {
		names = append(names, c.text)
	}
	// A file with no header is no table.
	if names == nil {
		return []string{"no coordinates"}
	}
	return names
}

func (o Outline) equalitiesLast() []part {
	var inequalities, equalities []part
	for _, b := range o.blocks {
		for _, p := range b.parts {
			if p.kind == kindEquality {
				equalities = append(equalities, p)
			} else {
				inequalities = append(inequalities, p)
			}
		}
	}
	return slices.Concat(inequalities, equalities)
}
