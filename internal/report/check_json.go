package report

import (
	"slices"

	"github.com/causalent/causalent/internal/data/stats"
)

type checkJSON struct {
	header
	Violated     bool              `json:"violated"`
	Complete     bool              `json:"complete"`
	Verdict      string            `json:"verdict"`
	Reason       string            `json:"reason"`
	Distance     *float64          `json:"distance"`
	LowerBound   bool              `json:"distance_is_lower_bound,omitempty"`
	Samples      float64           `json:"samples,omitempty"`
	Level        float64           `json:"level,omitempty"`
	Pairs        []pairJSON        `json:"pairs"`
	Districts    []districtJSON    `json:"districts"`
	Inequalities []findingJSON     `json:"inequalities"`
	Equalities   []findingJSON     `json:"equalities"`
	Remarks      []string          `json:"remarks,omitempty"`
	Assumptions  assumptionsJSON   `json:"assumptions"`
	Graph        string            `json:"graph"`
	Columns      map[string]string `json:"columns"`
	Lines        string            `json:"lines"`
}

type findingJSON struct {
	Relation string    `json:"relation"`
	Bits     float64   `json:"bits"`
	Violated bool      `json:"violated"`
	P        *float64  `json:"p,omitempty"`
	Estimate *float64  `json:"estimate,omitempty"`
	Interval []float64 `json:"interval,omitempty"`
	Sparse   bool      `json:"sparse,omitempty"`
}

type pairJSON struct {
	Nodes [2]string `json:"nodes"`
	Given []string  `json:"given"`
	findingJSON
}

type districtJSON struct {
	Nodes        []string         `json:"nodes"`
	Given        []string         `json:"given"`
	Exact        bool             `json:"exact"`
	Equalities   districtTestJSON `json:"equalities"`
	Inequalities districtTestJSON `json:"inequalities"`
}

type districtTestJSON struct {
	State     stats.State              `json:"state"`
	Statistic *float64                 `json:"statistic"`
	Degrees   int                      `json:"degrees"`
	Bits      float64                  `json:"bits"`
	P         float64                  `json:"p"`
	Alone     float64                  `json:"p_alone"`
	Violated  bool                     `json:"violated"`
	Relation  *probabilityRelationJSON `json:"relation,omitempty"`
}

// JSON writes the findings for programs.
func (c Check) JSON() []byte { return encode(c.document()) }

func (c Check) document() checkJSON {
	doc := checkJSON{
		header:       header{"causalent-check", 1},
		Violated:     c.verdict() == ruledOut,
		Complete:     c.Complete && c.Untested == 0,
		Verdict:      c.verdict(),
		Reason:       c.rowReason(),
		Pairs:        []pairJSON{},
		Districts:    []districtJSON{},
		Inequalities: c.findingsJSON(c.Inequalities),
		Equalities:   c.findingsJSON(c.Equalities),
		Remarks:      c.remarks(),
		Assumptions:  assumptions(c.Spec),
		Graph:        graphText(c.Spec),
		Columns:      map[string]string{},
		Lines:        c.linesTested(),
	}
	if c.Distance != nil {
		doc.Distance = &c.Distance.Bits
		doc.LowerBound = c.Distance.LowerBound
	}
	if !c.Table.Exact {
		doc.Samples = c.Table.Total
		doc.Level = c.Level
	}
	for _, p := range c.Pairs {
		pair := pairJSON{Nodes: p.Nodes, Given: neverNull(p.Given), findingJSON: c.findingJSON(p.Finding)}
		pair.P = &p.P
		doc.Pairs = append(doc.Pairs, pair)
	}
	for _, d := range c.Districts {
		doc.Districts = append(doc.Districts, districtJSON{
			Nodes:        wordsOf(d).nodeList(d.Nodes),
			Given:        wordsOf(d).nodeList(d.Given),
			Exact:        d.Exact && !d.Quantum,
			Equalities:   c.districtTestJSON(d, d.Equalities),
			Inequalities: c.districtTestJSON(d, d.Inequalities),
		})
	}
	for i, node := range c.Table.Names {
		doc.Columns[node] = c.Table.Headers[i]
	}
	return doc
}

func (c Check) linesTested() string {
	switch {
	case !slices.Contains(c.Families, stats.Entropies):
		return "none"
	case c.Implied:
		return "implications"
	}
	return "cone"
}

func (c Check) findingsJSON(findings []*stats.Finding) []findingJSON {
	out := []findingJSON{}
	for _, f := range findings {
		out = append(out, c.findingJSON(f))
	}
	return out
}

func (c Check) findingJSON(f *stats.Finding) findingJSON {
	doc := findingJSON{Relation: f.Formula.Text(f.Names), Bits: f.Value, Violated: f.Violated, Sparse: f.Sparse}
	if !c.Table.Exact {
		doc.P = &f.P
		doc.Estimate = &f.Estimate
		doc.Interval = []float64{f.Low, f.High}
	}
	return doc
}

func (c Check) districtTestJSON(d *stats.DistrictFinding, t stats.DistrictTest) districtTestJSON {
	doc := districtTestJSON{
		State:    t.State,
		Degrees:  t.Degrees,
		Bits:     t.Bits,
		P:        t.P,
		Alone:    t.Alone,
		Violated: t.Violated,
	}
	// A table of probabilities has no number of samples, and so no G².
	if !c.Table.Exact {
		doc.Statistic = &t.Statistic
	}
	if t.Violated {
		doc.Relation = new(wordsOf(d).relationJSON(t.Breach.Relation))
	}
	return doc
}
