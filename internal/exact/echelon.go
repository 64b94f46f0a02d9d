package exact

import "slices"

// Echelon is a span of rows in reduced form: each row has a positive entry in
// its pivot column, which no other row uses. The zero value is the zero span
// and pivots on highest columns, which makes the form unique.
type Echelon struct {
	// Pivot, if set, chooses among the columns of a non-zero row.
	Pivot func(Row) int

	rows   []Row
	pivots []int   // by row: its pivot column
	rowOf  []int32 // by column: 1 + the index of the row that pivots there
	used   []bool  // by column: whether any row may have an entry there
}

// Span returns the unique reduced form of the span of rows.
func Span(rows []Row) *Echelon {
	e := new(Echelon)
	for _, r := range rows {
		e.Add(r)
	}
	return e
}

// Rank returns the dimension of the span.
func (e *Echelon) Rank() int { return len(e.rows) }

// Rows returns the reduced rows, by increasing pivot.
func (e *Echelon) Rows() []Row {
	out := make([]Row, 0, len(e.rows))
	for _, i := range e.rowOf {
		if i > 0 {
			out = append(out, e.rows[i-1])
		}
	}
	return out
}

// RowFor returns the row that pivots on col, or nil.
func (e *Echelon) RowFor(col int) Row {
	if col >= len(e.rowOf) || e.rowOf[col] == 0 {
		return nil
	}
	return e.rows[e.rowOf[col]-1]
}

// Reduce returns the primitive row without pivot columns that is a positive
// multiple of r modulo the span.
func (e *Echelon) Reduce(r Row) Row {
	// No row uses another's pivot, so all can be subtracted at once. scale is the
	// least multiple of r from which each is subtracted a whole number of times.
	scale, size := One, 0
	for _, t := range r {
		if p := e.RowFor(t.Col); p != nil {
			lead := p.At(t.Col)
			scale = LCM(scale, lead.Quo(GCD(lead, t.Val)))
			size += len(p)
		}
	}
	if size == 0 {
		return r.Primitive()
	}
	terms := make([]Term, 0, len(r)+size)
	for _, t := range r {
		val := t.Val.Mul(scale)
		p := e.RowFor(t.Col)
		if p == nil {
			terms = append(terms, Term{t.Col, val})
			continue
		}
		factor := val.Quo(p.At(t.Col)).Neg()
		for _, u := range p {
			if u.Col != t.Col {
				terms = append(terms, Term{u.Col, u.Val.Mul(factor)})
			}
		}
	}
	out := NewRow(terms)
	out.divide(out.Content())
	return slices.Clone(out) // terms may be far longer than the result
}

// Add extends the span by r and reports whether it grew.
func (e *Echelon) Add(r Row) bool {
	r = e.Reduce(r)
	if len(r) == 0 {
		return false
	}
	col := r.Last()
	if grow := col + 1 - len(e.rowOf); grow > 0 {
		e.rowOf = append(e.rowOf, make([]int32, grow)...)
		e.used = append(e.used, make([]bool, grow)...)
	}
	if e.Pivot != nil {
		col = e.Pivot(r)
	}
	if r.At(col).Sign() < 0 {
		r = r.Neg()
	}
	// Clear the new pivot column from the other rows.
	if e.used[col] {
		for i, other := range e.rows {
			if !other.At(col).IsZero() {
				e.rows[i] = Cancel(other, r, col)
			}
		}
	}
	for _, t := range r {
		e.used[t.Col] = true
	}
	e.rows = append(e.rows, r)
	e.pivots = append(e.pivots, col)
	e.rowOf[col] = int32(len(e.rows))
	return true
}

// Complete returns the point of the span's kernel that is a positive multiple
// of x outside the pivot columns, whose entries in x are ignored.
func (e *Echelon) Complete(x Vector) Vector {
	x = slices.Clone(x)
	for _, col := range e.pivots {
		x[col] = Int{}
	}
	// Each row fixes its own pivot entry. scale makes all of those whole.
	values := make([]Int, len(e.rows))
	scale := One
	for i, r := range e.rows {
		values[i] = r.Dot(x)
		p := r.At(e.pivots[i])
		scale = LCM(scale, p.Quo(GCD(p, values[i])))
	}
	for c := range x {
		x[c] = x[c].Mul(scale)
	}
	for i, r := range e.rows {
		x[e.pivots[i]] = values[i].Mul(scale).Quo(r.At(e.pivots[i])).Neg()
	}
	return x
}

// Kernel returns a basis of the points in n columns where every row vanishes.
func (e *Echelon) Kernel(n int) []Vector {
	var basis []Vector
	for c := range n {
		if e.RowFor(c) == nil {
			basis = append(basis, e.Complete(Unit(c).Dense(n)))
		}
	}
	return basis
}

// Transpose returns the n columns of rows, each as a row.
func Transpose(rows []Row, n int) []Row {
	columns := make([]Row, n)
	for i, r := range rows {
		for _, t := range r {
			columns[t.Col] = append(columns[t.Col], Term{i, t.Val})
		}
	}
	return columns
}
