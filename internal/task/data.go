package task

import (
	"cmp"
	"context"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/causalent/causalent/internal/data/stats"
	"github.com/causalent/causalent/internal/data/table"
	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/model"
	"github.com/causalent/causalent/internal/option"
)

// Reading one table for some specs.

// nodesOf returns the nodes, as written, that a column may hold.
func nodesOf(candidates []candidate) (nodes []string) {
	for _, c := range candidates {
		spec := c.plan.Spec
		nodes = appendNew(
			nodes,
			(stats.Measured(spec) | spec.Origins(spec.Observed()|model.Union(spec.Keep))).Names(spec.Drawn().Names),
		)
	}
	return nodes
}

// headersOf returns the header of each node's column.
func headersOf(nodes []string, chosen map[string]string) (map[string]string, error) {
	headers := slices.Clone(nodes)
	for _, node := range slices.Sorted(maps.Keys(chosen)) {
		i, err := input.Find(strings.TrimSpace(input.Clean(node)), nodes)
		if err != nil {
			return nil, input.At(option.Columns.String(), 0, err)
		}
		headers[i] = strings.TrimSpace(input.Clean(chosen[node]))
	}
	byNode := map[string]string{}
	for i, header := range headers {
		if first := slices.Index(headers, header); first < i {
			return nil, refuse("%v: %s and %s would both be the column %s",
				option.Columns, input.Quote(nodes[first]), input.Quote(nodes[i]), input.Quote(header))
		}
		byNode[nodes[i]] = header
	}
	return byNode, nil
}

// readTable reads the columns of all the candidates at once, so that all see the same rows.
func (w *Work) readTable(
	ctx context.Context, file io.Reader, r CheckRequest, candidates []candidate, headers map[string]string,
) (*table.Table, error) {
	var needed, useful []string
	r.Reading.Gaps = !r.Reading.DropMissing
	for _, c := range candidates {
		must, may := c.plan.Columns()
		needed = appendNew(needed, must)
		useful = appendNew(useful, may)
		r.Reading.Gaps = r.Reading.Gaps && stats.HasGaps(c.plan.Spec)
		all := stats.Measured(c.plan.Spec).Names(c.plan.Spec.Drawn().Names)
		if r.allColumns {
			needed = appendNew(needed, all)
		}
		// Distances, which several specs are compared by, take all of a spec's nodes.
		if len(candidates) > 1 {
			useful = appendNew(useful, all)
		}
	}
	useful = slices.DeleteFunc(useful, func(node string) bool { return slices.Contains(needed, node) })
	return w.readColumns(ctx, file, r.Data, r.Reading, headers, needed, useful)
}

// readColumns returns a table whose columns are named after the nodes.
func (w *Work) readColumns(
	ctx context.Context,
	file io.Reader,
	data Source,
	reading table.Options,
	headers map[string]string,
	needed, useful []string,
) (*table.Table, error) {
	nodeOf := map[string]string{}
	headersFor := func(nodes []string) (wanted []string) {
		for _, node := range nodes {
			nodeOf[headers[node]] = node
			wanted = append(wanted, headers[node])
		}
		return wanted
	}
	reading.Optional = headersFor(useful)
	w.announce("")
	t, err := table.Read(ctx, cmp.Or(data.Name, data.label()), file, headersFor(needed), reading)
	if err != nil {
		return nil, err
	}
	for i, header := range t.Names {
		t.Names[i] = nodeOf[header]
	}
	if t.RowNames {
		w.note("the first cell of each row is taken as its name, since the header is one cell short")
	}
	if len(t.Ignored) > 0 {
		w.note("columns not used: " + input.OneLine(input.QuoteAll(t.Ignored, ", ")))
	}
	return t, nil
}
