package report

import (
	"encoding/xml"
	"slices"
	"strings"
	"testing"

	"github.com/causalent/causalent/internal/project/elimination"
	"github.com/causalent/causalent/internal/report/chart"
)

func TestATitleStaysTextInTheChart(t *testing.T) {
	const title = `</text><script>"a" & %d`
	steps := []elimination.Step{{Number: 1, Steps: 2, Produced: 100, Kept: 100}, {Number: 2, Steps: 2}}
	svg, err := chart.SVG([]chart.Panel{{Title: title + "\x00", Runs: []chart.Run{{Label: title, Steps: steps}}}})
	if err != nil {
		t.Fatal(err)
	}
	var doc struct {
		Texts []string `xml:"g>text"`
	}
	if err := xml.Unmarshal(svg, &doc); err != nil {
		t.Fatal(err)
	}
	if !slices.Contains(doc.Texts, title+"\uFFFD") || !slices.Contains(doc.Texts, "kept, "+title) {
		t.Errorf("the texts are %q", doc.Texts)
	}
	if strings.Contains(string(svg), "Inf") {
		t.Errorf("a count of 0 was drawn:\n%s", svg)
	}
}
