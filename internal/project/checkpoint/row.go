package checkpoint

import (
	"errors"
	"math/big"
	"strconv"
	"strings"

	"github.com/causalent/causalent/internal/exact"
)

// Row is written as a string of column=value pairs, which keeps integers of any
// size safe from JSON tools.
type Row exact.Row

func (r Row) appendTo(text []byte) []byte {
	for _, t := range r {
		text = strconv.AppendInt(text, int64(t.Col), 10)
		text = append(text, '=')
		text = append(text, t.Val.String()...)
		text = append(text, ' ')
	}
	return append(text, ';')
}

// MarshalText writes the pairs, and a semicolon.
func (r Row) MarshalText() ([]byte, error) { return r.appendTo(nil), nil }

// UnmarshalText reads what MarshalText wrote.
func (r *Row) UnmarshalText(text []byte) error {
	var terms []exact.Term
	value := new(big.Int)
	for pair := range strings.FieldsSeq(strings.TrimSuffix(string(text), ";")) {
		left, right, _ := strings.Cut(pair, "=")
		col, err := strconv.Atoi(left)
		_, ok := value.SetString(right, 10)
		if err != nil || !ok {
			return errors.New("a row is not a list of column=value")
		}
		terms = append(terms, exact.Term{Col: col, Val: exact.FromBig(value)})
	}
	*r = Row(exact.NewRow(terms))
	return nil
}
