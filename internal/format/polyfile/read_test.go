package polyfile

import (
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/testkit"
)

func outline(job *Job) string {
	return fmt.Sprint(strings.ReplaceAll(string(Document{System: job.System}.Text()), "\n", "; "), job.Keep, job.Eliminate, len(job.Bounds))
}

var good = map[string]string{
	"name\n* comment\nH-representation\nlinearity 1 2\nbegin\n2 3 rational\n1 -1/2 0\n0.25 1e1\n -3\nend\nproject 1 2\nmaximize\n0 1 1\n": "x1 <= 2; 40 x1 - 12 x2 = -1; [1] [] 0",
	"project of mine\nbegin 2 2 integer\n1 1 2 -1 end\neliminate 1\n1":                                                                    "x1 >= -1; x1 <= 2; [] [0] 0",
	"nonnegative\nBEGIN\n***** 2 real\n* remark\n3 -1 # top\nEND\n*Totals":                                                                "x1 <= 3; x1 >= 0; [] [] 0",
	"begin\n0 3 integer\nend\n": "[] [] 0",
	"DIM = 3\nCOMMENT\nany words, even x1 <= 7\nVALID\n0 0 1/2\nUPPER_BOUNDS\n1 1 1\nELIMINATION_ORDER\n2 0 1\n" +
		"INEQUALITIES_SECTION\n( 1) +2x1 -  x3 =< 1/2\n-4/15x2 => -1\nx1 + x1 = x2\nEND\n": "4 x1 - 2 x3 <= 1; 4 x2 <= 15; 2 x1 - x2 = 0; [] [2 0] 3",
}

func TestRead(t *testing.T) {
	for text, want := range good {
		job, err := Read("f", []byte(text))
		testkit.Must(t, err)
		if got := outline(job); got != want {
			t.Errorf("%s\ngot  %s\nwant %s", text, got, want)
		}
	}
}

const (
	two = "begin\n2 3 integer\n"
	one = "begin\n1 3 integer\n1 2 3\nend\n"
	dim = "DIM = 2\nINEQUALITIES_SECTION\n"
)

var bad = map[string]string{
	"linearity 1 1\n" + one + "linearity 0":   "f:6: linearity is given twice, with another list on line 1",
	"linearity 1 1\n2\n" + one:                "f:2: numbers follow linearity",
	"linearity 1 1 2\n" + one:                 "f:1: linearity promises 1 numbers",
	"# linearity 1 1\n" + one:                 "f:1: lrs and cdd obey linearity",
	"a convex hull\n" + one:                   "f:1: lrs takes hull",
	"the nonnegative part\n" + one:            "f:1: lrs takes nonnegative",
	one + one:                                 "f:5: a second begin",
	"DIM = 1\nVALID\n0\nVALID\n1\nEND":        "f:4: VALID is given twice",
	one + "hull":                              "f:5: cdd takes hull",
	"":                                        "f:1: the file is empty",
	"1 2 3":                                   "f:1: there is no line begin",
	two + "1 2\n1 2 3\nend":                   "f:3: row 1 has 2 entries, not 3",
	two + "1 2\n1 2 3 4\nend":                 "f:3: row 1 has 2 entries, not 3",
	two + "1 2 3 4\n1 2\nend":                 "f:3: row 1 has 4 entries, not 3",
	two + "1 2 3\n1 2\nend":                   "f:4: row 2 has 2 entries, not 3",
	two + "1 2 3\nend":                        "f:2: the header promises 2 rows, but there are 1",
	two + "1 2 3\n1 2 3":                      "f:4: the file stops before",
	two + "1 2/0 3":                           "f:3: a denominator is zero",
	two + "1 2,5 3":                           `f:3: "2,5" has a comma`,
	two + "1 0x10 3":                          `f:3: "0x10" is not a number`,
	two + "1 1e999999999 3":                   "f:3: the exponent",
	"begin\n99999999999999999999 9 integer":   "f:2: 9223372036854775807 rows in 8 variables are beyond",
	"begin\n0 1000000000 integer":             "f:2: 0 rows in 999999999 variables are beyond",
	"begin\n2 3\n":                            "f:2: after begin comes",
	"linearity 1 2\n" + one:                   "f:1: in linearity: row 2 is out of range",
	one + "project 1 0":                       "f:5: in project: variable 0 is out of range",
	one + "project 2 1":                       "f:5: project promises 2 numbers",
	one + "project 2 1 1":                     "f:5: in project: variable 1 is listed twice",
	one + "projet 1 1":                        `f:5: unknown option "projet"; did you mean project?`,
	one + "project 1 1\n2":                    "f:6: numbers follow the line end",
	one + "project 1 1\neliminate 1 2":        "f:6: project and eliminate cannot",
	dim + "x3 <= 1\nEND":                      "f:3: variable 3 is out of range",
	dim + "x1 < 1\nEND":                       "f:3: expected +, -, <=",
	dim + "x1 x2 <= 1\nEND":                   "f:3: expected +, -, <=",
	dim + "x1 <= 1":                           "f:3: the file stops before",
	"DIM = 2\nELIMINATION_ORDER\n1\nEND":      "f:3: ELIMINATION_ORDER needs 2 values",
	"DIM = 2\nELIMINATION_ORDER\n2 0\nEND":    "f:3: in ELIMINATION_ORDER: turn 2 is out of range",
	"DIM = 99999999999\nEND":                  "f:1: 0 rows in 99999999999 variables are beyond",
	"DIM = 2\nINEQUALITY_SECTION\nx1<=0\nEND": "f:2: expected DIM or a keyword",
}

func TestNothingIsSkippedInSilence(t *testing.T) {
	const row, equality, half = "2 x1 + 3 x2 >= -1; ", "2 x1 + 3 x2 = -1; [] [] 0", "x1 >= 0; [] [] 0"
	for _, c := range []struct{ text, want, note string }{
		{"H-representation linearity 1 1\n" + one, equality, ""},
		{"linearity\n1\n1 begin 1 3\ninteger 1 2 3 end", equality, ""},
		{"equality 1, 1\n" + one, equality, ""},
		{"linearity 1 1\n" + one + "linearity 1 1", equality, ""},
		{"begin ***** 3 integer\n1 2 3 end linearity 1 1 project 1 2", "2 x1 + 3 x2 = -1; [1] [] 0", ""},
		{"H-representation nonnegative\n" + one, row + "x1 >= 0; x2 >= 0; [] [] 0", ""},
		{"cube linearity 1 1\n" + one, equality, `f:1: "cube" is skipped`},
		{"Implicit linearity rows are: 1\n" + one, row + "[] [] 0", `f:1: "Implicit linearity rows are: 1" is skipped`},
		{one + "verbose eliminate 1 1", row + "[] [0] 0", `f:5: "verbose" is skipped`},
		{one + "nonnegative", row + "[] [] 0", "f:5: nonnegative is skipped"},
		{"Project 3 polytope\n" + one, row + "[] [] 0", `f:1: "Project 3 polytope" is skipped`},
		{"Nonnegative part\n" + one, row + "[] [] 0", `f:1: "Nonnegative part" is skipped`},
		{"a convex hull\nH-representation\n" + one, row + "[] [] 0", `f:1: "a convex hull" is skipped`},
		{"rows begin with b\n" + one, row + "[] [] 0", `f:1: "rows begin with b" is skipped`},
		{"equality of means\n" + one, row + "[] [] 0", `f:1: "equality of means" is skipped`},
		{"project 1 1\n" + one, row + "[] [] 0", `f:1: "project 1 1" is skipped: as in lrs`},
		{"* linearity 1 1\n" + one, row + "[] [] 0", "f:1: linearity is skipped in a comment"},
		{dim + "x1>=0\nCOMMENT\n(2) x1<=1\nEND", half, `f:5: "(2) x1<=1" is skipped`},
		{dim + "COMMENT:\nEND of it\nINEQUALITIES_SECTION\nx1>=0\nEND", half, `f:4: "END of it" is skipped`},
		{dim + "x1>=0\nCOMMENT\nbegin here\nEND", half, ""},
		{dim + "(low) x1>=0\nEND", half, `f:3: "(low)" is skipped`},
		{dim + "x1>=0\nEND\nx2>=0\nx2<=1", half, "f:5: everything after END is skipped"},
		{"DIM=2\nVALID\n(1) 1 / 2 0 # inside\nINEQUALITIES_SECTION\nx1>=0\nEND", half, ""},
	} {
		job, err := Read("f", []byte(c.text))
		testkit.Must(t, err)
		if got := outline(job); got != c.want || len(job.Notes) != min(1, len(c.note)) || !strings.HasPrefix(strings.Join(job.Notes, ""), c.note) {
			t.Errorf("%s\ngot  %s %q\nwant %s %q", c.text, got, job.Notes, c.want, c.note)
		}
	}
}

func TestErrorsGiveTheLine(t *testing.T) {
	for text, want := range bad {
		if _, err := Read("f", []byte(text)); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%s\ngot  %v\nwant %s", text, err, want)
		}
	}
}

func TestAValidPointMustSolveEveryRow(t *testing.T) {
	for point, want := range map[string]bool{"1/2 1/2": true, "0 1": true, "0 0": false, "1 1": false, "-1 2": false} {
		job, err := Read("f", []byte("DIM = 2\nVALID\n"+point+"\nINEQUALITIES_SECTION\nx1 >= 0\nx1 + x2 == 1\nEND"))
		testkit.Must(t, err)
		if job.HasValid() != want {
			t.Errorf("%s: want %v", point, want)
		}
	}
}

func TestTheMemoryOfNumbersIsBounded(t *testing.T) {
	r := reader{bits: maxBits - 5000} // room for one number of 3,322 bits, and not for two
	_, err := r.number("1e1000")
	testkit.Must(t, err)
	if _, err := r.number("1e1000"); err == nil {
		t.Error("a number past the limit is accepted")
	}
}

// Whatever is read can be written in both formats and read back.
func FuzzRead(f *testing.F) {
	for _, cases := range []map[string]string{good, bad, programs, hulls, badHulls} {
		for text := range cases {
			f.Add([]byte(text))
		}
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		job, err := Read("f", data)
		if e, ok := errors.AsType[*input.Error](err); ok && e.File == "f" {
			return
		}
		testkit.Must(t, err)
		if len(job.Variables) > 1000 {
			return
		}
		job.Variables = Numbered(len(job.Variables)) // PORTA knows no other names
		d := Document{System: job.System, Comments: []string{"remark"}}
		for _, text := range [][]byte{d.Ine(), inMemory(func(w io.Writer) error { return d.WriteIeq(w, len(d.Variables)) })} {
			back, err := Read("g", text)
			if err != nil && strings.Contains(err.Error(), "digits") {
				return // sums of fractions can outgrow the limit on one number
			}
			testkit.Must(t, err)
			if len(back.Notes) > 0 {
				t.Fatalf("notes %q on\n%s", back.Notes, text)
			}
			if got, want := (Document{System: back.System}).Ine(), (Document{System: job.System}).Ine(); string(got) != string(want) {
				t.Fatalf("got\n%s\nwant\n%s", got, want)
			}
		}
	})
}
