package report

import (
	"context"
	"errors"
	"io"
	"regexp"
	"strings"
	"testing"

	"github.com/causalent/causalent/internal/exact"
)

// oneLine has H(A) >= 0, after which its list ends with an error or none.
func oneLine(end error) Outline {
	each := func(visit func(entry) error) error {
		pattern := func() string { return "H(" + string(firstPlaceholder) + ") >= 0" }
		return errors.Join(visit(entry{row: exact.Unit(1), pattern: pattern}), end)
	}
	return Outline{
		names:   []string{"A"},
		columns: []column{{"H(A)", `H["A"]`}},
		blocks:  []block{{parts: []part{{kind: kindOpen, each: each}}}},
	}
}

func TestAPartialOutlineIsMarked(t *testing.T) {
	stopped := oneLine(nil)
	stopped.stopped, stopped.before = true, []string{"INCOMPLETE: a title"}
	for _, c := range []struct {
		write           func(Outline, io.Writer) error
		stopped, broken string
	}{
		{Outline.WriteCSV, `^INCOMPLETE[^,]*,H\(A\)\n0,1\n$`, `^H\(A\)\n1\n"INCOMPLETE.*\n$`},
		{Outline.WriteMathematica, `(?s)^\(\* INCOMPLETE.*H\["A"\] >= 0\n}\n$`, `>= 0\n\(\* INCOMPLETE[^}]*$`},
		{Outline.WriteAlign, `(?s)\n\\par \\textbf\{INCOMPLETE.*H\(A\)`, `\\end\{align\}\n\\par \\textbf\{INCOMPLETE.*\n.*endgroup`},
	} {
		var b strings.Builder
		if err := c.write(stopped, &b); err != nil || !regexp.MustCompile(c.stopped).MatchString(b.String()) {
			t.Errorf("a stopped list gives %v and\n%s", err, &b)
		}
		b.Reset()
		err := c.write(oneLine(context.Canceled), &b)
		if !errors.Is(err, context.Canceled) || !regexp.MustCompile(c.broken).MatchString(b.String()) {
			t.Errorf("a list that breaks off gives %v and\n%s", err, &b)
		}
	}
}
