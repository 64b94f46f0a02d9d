package report

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"io"
	"math/big"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/format/polyfile"
	"github.com/causalent/causalent/internal/project/cone"
)

// projectionJSON is all but the rows, which are streamed after it.
type projectionJSON struct {
	header
	Complete  bool     `json:"complete"`
	Empty     bool     `json:"empty"`
	Summary   string   `json:"summary"`
	Variables []string `json:"variables"`
	*pointJSON
	*generatorsJSON
}

// pointJSON is embedded, so that its key appears only if a solution was sought.
type pointJSON struct {
	Point []string `json:"point"`
}

type generatorsJSON struct {
	Lines    []generatorJSON `json:"lines"`
	Vertices []generatorJSON `json:"vertices"`
	Rays     []generatorJSON `json:"rays"`
}

type generatorJSON struct {
	Coordinates []string `json:"coordinates"`
	ClassSize   *big.Int `json:"class_size,omitempty"`
}

// rowJSON says that the constant and the multiples of the variables add up to 0, or to at least 0.
type rowJSON struct {
	Text         string     `json:"text"`
	Constant     *big.Int   `json:"constant"`
	Coefficients []*big.Int `json:"coefficients"`
	ClassSize    *big.Int   `json:"class_size,omitempty"`
}

// WriteJSON writes the rows or the generators for programs. A list that breaks off is left open,
// so that no program takes it for whole.
func (p Projection) WriteJSON(ctx context.Context, w io.Writer) error {
	d := p.document(ctx)
	doc := projectionJSON{
		header:    header{"causalent-projection", 1},
		Complete:  p.Complete && !p.WantsGenerators,
		Empty:     p.Empty,
		Summary:   p.summary(),
		Variables: neverNull(p.Variables),
	}
	if p.Solution != nil {
		doc.pointJSON = &pointJSON{p.Solution.values()}
	}
	if p.Generators != nil {
		doc.Complete = !p.Generators.Partial
		doc.generatorsJSON = p.generatorsJSON(d)
		return put(w, encode(doc))
	}

	b := bytes.NewBuffer(bytes.TrimSuffix(encode(doc), []byte("\n}\n")))
	for _, equalities := range []bool{true, false} {
		if err := p.writeRowsJSON(w, b, d, equalities); err != nil {
			return cmp.Or(put(w, []byte("\n"+polyfile.BreaksOff+"\n")), err)
		}
	}
	b.WriteString("\n}\n")
	return drain(w, b)
}

// writeRowsJSON adds the equalities or the inequalities to an open object, one a line, by way of the buffer b.
func (p Projection) writeRowsJSON(w io.Writer, b *bytes.Buffer, d polyfile.Document, equalities bool) error {
	key, rows := "inequalities", d.Constraints[len(p.equalities()):]
	if equalities {
		key, rows = "equalities", p.equalities()
	}
	b.WriteString(",\n  \"" + key + "\": [")
	e := json.NewEncoder(b)
	e.SetEscapeHTML(false)
	separator, end := "\n    ", "]"
	write := func(c cone.Constraint, size *big.Int) error {
		row := rowJSON{Text: string(d.AppendText(nil, c)), ClassSize: size}
		entries := make([]*big.Int, 1+len(p.Variables))
		for i := range entries {
			entries[i] = c.Row.At(i).Big()
		}
		row.Constant, row.Coefficients = entries[0], entries[1:]
		b.WriteString(separator)
		separator, end = ",\n    ", "\n  ]"
		if err := e.Encode(row); err != nil {
			return err
		}
		b.Truncate(b.Len() - len("\n"))
		return drain(w, b)
	}

	for k, c := range rows {
		var size *big.Int
		if !equalities {
			size = classSize(p.ByClass, k)
		}
		if err := write(c, size); err != nil {
			return err
		}
	}
	if !equalities && d.More != nil {
		if err := d.More(func(row exact.Row) error { return write(cone.Constraint{Row: row}, nil) }); err != nil {
			return err
		}
	}
	b.WriteString(end)
	return nil
}

func (p Projection) generatorsJSON(d polyfile.Document) *generatorsJSON {
	g := p.Generators
	list := func(rows []exact.Row, classes *cone.Classes, first int) []generatorJSON {
		out := make([]generatorJSON, len(rows))
		for k, row := range rows {
			out[k] = generatorJSON{d.Coordinates(row)[1:], classSize(classes, first+k)}
		}
		return out
	}
	return &generatorsJSON{
		Lines:    list(g.Lines, nil, 0),
		Vertices: list(g.Vertices, g.Classes, 0),
		Rays:     list(g.Rays, g.Classes, len(g.Vertices)),
	}
}

// classSize is that of class k, or nil if the rows are not by class.
func classSize(classes *cone.Classes, k int) *big.Int {
	if classes == nil {
		return nil
	}
	return classes.List[k].Size.Big()
}
