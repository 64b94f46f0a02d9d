package table

import "slices"

// Select returns the table with only some columns. Cells that then agree are not merged.
func (t *Table) Select(columns []int) *Table {
	if len(columns) == len(t.Names) && slices.IsSorted(columns) {
		return t
	}
	selected := *t
	selected.Names = pick(t.Names, columns)
	selected.Headers = pick(t.Headers, columns)
	selected.Cut = pick(t.Cut, columns)
	selected.Levels = pick(t.Levels, columns)
	selected.Values = pick(t.Values, columns)
	selected.Cells = make([][]uint16, len(t.Cells))
	for k, cell := range t.Cells {
		selected.Cells[k] = pick(cell, columns)
	}
	return &selected
}

func pick[T any](byColumn []T, columns []int) []T {
	picked := make([]T, len(columns))
	for i, column := range columns {
		picked[i] = byColumn[column]
	}
	return picked
}
