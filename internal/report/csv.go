package report

import (
	"bytes"
	"encoding/csv"

	"github.com/causalent/causalent/internal/file/input"
)

// CSV writes rows for a spreadsheet. A cell that one would run as a formula
// gets a leading apostrophe.
func CSV(rows [][]string) []byte {
	var b bytes.Buffer
	w := csv.NewWriter(&b)
	for _, row := range rows {
		cells := make([]string, len(row))
		for i, cell := range row {
			cells[i] = input.Cell(cell)
		}
		_ = w.Write(cells) // a buffer takes everything
	}
	w.Flush()
	return b.Bytes()
}
