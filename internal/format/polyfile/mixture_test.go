package polyfile

import (
	"context"
	"fmt"
	"os/exec"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/causalent/causalent/internal/perm"
	"github.com/causalent/causalent/internal/polyhedron"
	"github.com/causalent/causalent/internal/project"
	"github.com/causalent/causalent/internal/testkit"
	"github.com/causalent/causalent/internal/testkit/random"
)

const (
	ext     = "V-representation\n"
	poi     = "DIM = 2\n"
	segment = "begin\n2 2 rational\n1 -1\n1 1/2\nend\n"
)

// hulls gives the hull of each file, and then the start of each note.
var hulls = map[string]string{
	ext + segment:                                             "2 x1 <= 1; x1 >= -1; ",
	ext + segment + "hull\n" + ext:                            "2 x1 <= 1; x1 >= -1; ",
	"hull\n" + segment:                                        "2 x1 <= 1; x1 >= -1; f:2: as in lrs, hull",
	"a convex hull\n" + ext + segment:                         `2 x1 <= 1; x1 >= -1; f:1: "a convex hull" is skipped`,
	ext + "begin ***** 2 real 2 1 0.0 1 end":                  "2 x1 >= 1; f:2: row 1 starts with neither 0 nor 1",
	ext + "begin 1 3 integer 0 1 2 end":                       "2 x1 - x2 = 0; x1 >= 0; ",
	ext + "begin 1 3 integer 0 1 2 end linearity 1 1":         "2 x1 - x2 = 0; ",
	ext + "begin 1 2 integer 0 0 end":                         "x1 = 0; ",
	ext + "begin 0 3 integer end":                             "-1 >= 0; ",
	poi + "CONV_SECTION\nEND":                                 "-1 >= 0; ",
	poi + "CONE_SECTION\n1 2\nCONV_SECTION\nEND":              "2 x1 - x2 = 0; x1 >= 0; ",
	"DIM=1\nCONE_SECTION\n-3\nCONV_SECTION\n( 1) 1 / 2#\nEND": "2 x1 <= 1; ",
	"DIM=1\nCOMMENT\npoints\n5\nCONE_SECTION\n1\nEND":         `x1 >= 0; f:4: "5" is skipped`,
	"DIM=1\nCONV_SECTION\n1\nCOMMENT\nbegin\n(2) 5\nEND":      `x1 = 1; f:6: "(2) 5" is skipped`,
}

var badHulls = map[string]string{
	ext + "H-representation\n" + segment:       "f:1: this says that the rows are points and rays, but line 2",
	"H-representation\nhull\n" + segment:       "f:2: this says that the rows are points and rays, but line 1",
	ext + segment + "H-representation":         "f:7: the word H-representation follows",
	"Hull\n" + segment:                         "f:1: lrs takes hull",
	segment + ext:                              "f:6: the word V-representation counts only before begin",
	"from a V-representation.\n" + segment:     `f:1: "V-representation." in this text`,
	ext + "nonnegative\n" + segment:            "f:1: the option nonnegative",
	ext + "linearity 1 2\n" + segment:          "f:2: in linearity: row 2 is a point",
	ext + segment + "project 1 2":              "f:7: in project: variable 2 is out of range",
	ext + "begin 1 2 integer\n-1\n1 end":       "f:3: row 1 starts with a negative number",
	ext + "begin 65535 3 integer":              "f:2: 65535 generators and 2 coordinates are beyond",
	poi + "CONV_SECTION\n1 2 3\nEND":           "f:3: a line of CONV_SECTION needs 2 values, not 3",
	poi + "CONV_SECTION 1 2\nEND":              "f:2: the list starts on the line after",
	poi + "CONV_SECTION\nCONE_SECTON\nEND":     `f:3: "CONE_SECTON" is not a number; did you mean CONE_SECTION?`,
	poi + "CONV_SECTION\n1 2":                  "f:3: the file stops before",
	poi + "CONE_SECTION\nEND":                  "f:3: a CONE_SECTION with no ray",
	poi + "CONV_SECTION\n1 2\nVALID\n1 2\nEND": "f:4: VALID cannot be used with CONV_SECTION",
	dim + "CONE_SECTION\n1 2\nEND":             "f:3: CONE_SECTION cannot be used with INEQUALITIES_SECTION",
}

// described returns the job of a file, and the minimal description of its set.
func described(ctx context.Context, text string) (*Job, *polyhedron.Projection, error) {
	job, err := Read("f", []byte(text))
	if err != nil {
		return nil, nil, err
	}
	p, err := polyhedron.Project(ctx, job.System, perm.Identity(job.Coordinates()), project.Options{Threads: 1})
	return job, p, err
}

func inOneLine(s polyhedron.System) string {
	return strings.ReplaceAll(string(Document{System: s}.Text()), "\n", "; ")
}

func TestHulls(t *testing.T) {
	for text, want := range hulls {
		job, p, err := described(t.Context(), text)
		testkit.Must(t, err)
		got := inOneLine(p.System) + strings.Join(job.Notes, "")
		if !strings.HasPrefix(got, want) || len(job.Notes) != strings.Count(want, "f:") {
			t.Errorf("%s\ngot  %s\nwant %s", text, got, want)
		}
	}
	for text, want := range badHulls {
		if _, err := Read("f", []byte(text)); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%s\ngot  %v\nwant %s", text, err, want)
		}
	}
}

// randomGenerators writes the same points, rays and lines in both formats.
func randomGenerators(t *rapid.T) (extText, poiText string) {
	rng := random.Source(t)
	n, rows := 1+rng.IntN(4), 1+rng.IntN(7)
	var matrix, points, rays, linearity string
	for row := 1; row <= rows; row++ {
		var forwards, backwards string
		for range n {
			numerator, denominator := rng.IntN(7)-3, 1+rng.IntN(3)
			forwards += fmt.Sprintf(" %d/%d", numerator, denominator)
			backwards += fmt.Sprintf(" %d/%d", -numerator, denominator)
		}
		switch kind := rng.IntN(8); {
		case kind < 5:
			matrix += "1" + forwards + "\n"
			points += fmt.Sprintf("(%d)%s\n", row, forwards)
		case kind < 7:
			matrix += "0" + forwards + "\n"
			rays += forwards + "\n"
		default:
			matrix += "0" + forwards + "\n"
			rays += forwards + "\n" + backwards + "\n"
			linearity += fmt.Sprint(" ", row)
		}
	}
	if linearity != "" {
		linearity = fmt.Sprintf("linearity %d%s\n", len(strings.Fields(linearity)), linearity)
	}
	extText = fmt.Sprintf("%s%sbegin\n%d %d rational\n%send\n", ext, linearity, rows, n+1, matrix)
	poiText = fmt.Sprintf("DIM = %d\nCONV_SECTION\n%sCONE_SECTION\n%sEND\n", n, points, rays)
	return extText, poiText
}

// Both formats, and the generators that are written for the hull, must give the set that cddlib finds.
func TestHullsAgreeWithCddlib(t *testing.T) {
	cdd, ctx := testkit.Tool(t, "cddexec_gmp"), t.Context()
	testkit.Check(t, 25, func(t *rapid.T) {
		extText, poiText := randomGenerators(t)
		cmd := exec.Command(cdd, "--rep")
		cmd.Stdin = strings.NewReader(extText)
		out, err := cmd.Output()
		testkit.Must(t, err)
		_, want, err := described(ctx, string(out[strings.LastIndex(string(out), "H-representation"):]))
		testkit.Must(t, err)
		generators, err := want.Generators(ctx)
		testkit.Must(t, err)

		for _, text := range []string{extText, poiText, string(Document{System: want.System}.Ext(generators))} {
			job, got, err := described(ctx, text)
			testkit.Must(t, err)
			if inOneLine(got.System) != inOneLine(want.System) {
				t.Fatalf("%s\ngot  %s\nwant %s", text, inOneLine(got.System), inOneLine(want.System))
			}
			if job.Valid != nil && !job.HasValid() {
				t.Fatalf("%s\n%v is no solution", text, job.Valid)
			}
		}
	})
}
