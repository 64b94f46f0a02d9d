package report

import (
	"encoding/json"
	"fmt"
	"strconv"

	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/project/elimination"
)

// Stats writes one row of CSV for each elimination step.
func Stats(steps []elimination.Step) []byte {
	rows := [][]string{{"step", "variable", "produced", "redundant", "kept", "tests", "seconds"}}
	for _, s := range steps {
		rows = append(rows, []string{
			strconv.Itoa(s.Number), s.Variable, strconv.Itoa(s.Produced), strconv.Itoa(s.Produced - s.Kept),
			strconv.Itoa(s.Kept), strconv.Itoa(s.Tests), fmt.Sprintf("%.6f", s.Duration.Seconds()),
		})
	}
	return CSV(rows)
}

type orderJSON struct {
	header
	Complete bool     `json:"complete"`
	Order    []string `json:"order"`
}

var orderHeader = header{"causalent-order", 1}

// Order writes the names of the variables in the order of their elimination.
// complete is false if the run was stopped. The file looks like this:
//
//	{"format": "causalent-order", "version": 1, "complete": true, "order": ["H(A,Y)", "H(X)"]}
func Order(names []string, complete bool) []byte {
	return encode(orderJSON{header: orderHeader, Complete: complete, Order: neverNull(names)})
}

// ReadOrder reads what Order wrote. file labels errors.
func ReadOrder(file string, data []byte) ([]string, error) {
	var doc orderJSON
	decode := func(d *json.Decoder) error { return d.Decode(&doc) }
	err := input.DecodeJSON(data, orderHeader.Format, orderHeader.Version, decode)
	return doc.Order, input.At(file, 0, err)
}
