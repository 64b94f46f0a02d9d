package polyfile

import (
	"strings"
	"testing"

	"github.com/causalent/causalent/internal/testkit"
)

const (
	vlpHead  = "p vlp min 1 1 0 1 0\n"
	vlpOrder = " 1 2\nj 1 f\no 1 1 1\nk 1 1 1\nk 2 1 0.5\ne"
)

// programs are also seeds of FuzzRead.
var programs = map[string]string{
	"c begin 1\np vlp min 6 1 6 1 1\na 1 1 1\na 2 1 1\na 3 1 1\na 4 1 1\na 5 1 0.1\na 6 1 1\no 1 1 1e-1\n" +
		"i 1 f\ni 2 l -1\ni 3 u 2\ni 4 d 0 3\ni 5 s 0.3\nj 1 f\ne": "10 y1 - x1 >= 0; x1 >= -1; x1 <= 2; x1 >= 0; x1 <= 3; x1 = 3; [0] [] 0",
	"P VLP MAX 0 6 0 1 2\no 1 2 1\no 1 1 -2\nj 1 f\nj 2 l 0\nj 3 u 1\nj 4 d 1 2\nj 5 s 7\nE": "y1 + 2 x1 - x2 <= 0; x2 >= 0; x3 <= 1; x4 >= 1; x4 <= 2; x5 = 7; x6 = 0; [0] [] 0",
	"p vlp min 0 1 0 2 1 cone" + vlpOrder:                                                    "y1 - x1 - c1 = 0; 2 y2 - c1 = 0; c1 >= 0; [0 1] [] 0",
	"p vlp max 0 1 0 2 1 dualcone" + vlpOrder:                                                "y1 - x1 + c1 = 0; y2 + c2 = 0; 2 c1 + c2 >= 0; [0 1] [] 0",
}

func TestVlpSystems(t *testing.T) {
	for text, want := range programs {
		job, err := Read("f", []byte(text))
		testkit.Must(t, err)
		if got := outline(job); got != want {
			t.Errorf("%s\ngot  %s\nwant %s", text, got, want)
		}
	}
}

func TestVlpErrorsAndNotesGiveTheLine(t *testing.T) {
	for text, want := range map[string]string{
		"p vlp min 1 1 0 1\ne":                         "f:1: the first line",
		"j 1 f\n" + vlpHead:                            "f:1: the first line",
		"p vlp min 1 -1 0 1 0\ne":                      `f:1: "-1" is not a count`,
		"p vlp min 1 1 0 0 0\ne":                       "f:1: there must be at least 1 objective",
		"p vlp min 1 65536 0 1 0\ne":                   "f:1: the problem is beyond",
		vlpHead + "j 1 f":                              "f:2: the file stops",
		vlpHead + vlpHead:                              "f:2: a second p line",
		vlpHead + "a 2 1 1":                            "f:2: row 2 is out of range",
		vlpHead + "o 1 0 1":                            "f:2: column 0 is out of range",
		vlpHead + "o 1 1":                              "f:2: expected o OBJECTIVE COLUMN VALUE",
		vlpHead + "a 1 1 1,5":                          `f:2: "1,5" has a comma`,
		vlpHead + "a 1 1 0\na 1 1 2":                   "f:3: row 1, column 1 is given twice",
		vlpHead + "i 1 l 0\ni 1 u 2":                   "f:3: row 1 is bounded twice",
		vlpHead + "j 1 d 1":                            "f:2: expected j COLUMN",
		vlpHead + "j 1 d 1 0":                          "f:2: the lower bound",
		vlpHead + "k 1 1 1":                            "f:2: a k line needs",
		vlpHead + "x 1":                                "f:2: a line starts with",
		vlpHead + "e":                                  "f:2: as in Bensolve and inner, a column",
		vlpHead + "j 1 f\na 1 1 1\ne":                  "f:4: the p line gives 0 as the number of a lines",
		vlpHead + "j 1 f\ne\nc fine\ni 1 f":            "f:5: everything after e",
		"p vlp min 0 0 0 1 0 cone 0 0\nk 1 0 1\ne":     "f:2: generator 0 is skipped",
		"p vlp min 2000000000 60000 0 1 0\ni 9 l 0\ne": "f:3: as in Bensolve", // no dense limit
	} {
		var got string
		if job, err := Read("f", []byte(text)); err != nil {
			got = err.Error()
		} else {
			got = strings.Join(job.Notes, "\n")
		}
		if !strings.HasPrefix(got, want) {
			t.Errorf("%s\ngot  %s\nwant %s", text, got, want)
		}
	}
}
