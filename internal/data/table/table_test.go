package table

import (
	"context"
	"fmt"
	"strings"
	"testing"
)

func outline(text string, o Options) string {
	t, err := Read(context.Background(), "d.csv", strings.NewReader(text), []string{"A", "B"}, o)
	if err != nil {
		return err.Error()
	}
	return fmt.Sprint(t.Cells, t.Weights, t.Levels, t.Exact, t.Rounding != nil)
}

func TestSamples(t *testing.T) {
	var ids, measurements strings.Builder
	for i := range 5000 {
		fmt.Fprintf(&ids, "%d,0\n", i)
		fmt.Fprintf(&measurements, "0,%.2f\n", float64(i%99)/100)
	}
	for text, want := range map[string]string{
		"A,B\n0,x\n1,y\n0,x\n":                 "[[0 0] [1 1]] [2 1] [2 2] false false",
		"id,B,A\n1,x,0\n2, y ,1\n3,\"x\",0.0":  "[[0 0] [1 1]] [2 1] [2 2] false false",
		"":                                     "d.csv:1: the file is empty",
		"A,B\n":                                "d.csv: there are no rows",
		"x,y,z\na,up,3\n":                      `d.csv:1: there is no column A`,
		"A,C\n0,1\n":                           `d.csv:1: there is no column B; the header has "A, C"`,
		"A,B,A\n0,1,0\n":                       "d.csv:1: the column A is named twice",
		"A,B\n0,1\n0,\n":                       "d.csv:3: the cell of B is empty",
		"A,B\n0,1\nNA,1\n":                     "d.csv:3: the cell of A is NA, a missing value",
		"A,B\n0,1\n0\n":                        "d.csv:3: the row has 1 cells",
		"A,B\n0,1\n0,1,5\n":                    "d.csv:3: the row has 3 cells",
		"A,B\n0,1\nA,B\n":                      "d.csv:3: the header is repeated",
		"A,B\n0,\"1\n":                         "d.csv:2: not valid CSV",
		"A,B,count\n0,1,7\n":                   "d.csv:1: the column count looks like weights",
		"A,B\n" + ids.String():                 "d.csv:4098: the column A looks continuous",
		"A,B\n" + measurements.String():        "d.csv: the column B looks continuous",
		"A,B\n0," + strings.Repeat("1", 3<<20): "d.csv:2: a row is longer",
	} {
		if got := outline(text, Options{}); !strings.HasPrefix(got, want) {
			t.Errorf("%.60q\ngot  %s\nwant %s", text, got, want)
		}
	}
}

func TestWeights(t *testing.T) {
	for weights, want := range map[[2]string]string{
		{"3", "4.0"}:              "[3 4] [2 1] false false",
		{"0.25", "75%"}:           "[0.25 0.75] [2 1] true true",
		{"1/4", "3/4"}:            "[0.25 0.75] [2 1] true false",
		{"0.333", "0.666"}:        "[0.333 0.666] [2 1] true true",
		{"0.5", "0.7"}:            "add up to 1.2, not 1",
		{"1", "-1"}:               `d.csv:3: the weight "-1" is not a number from 0 up`,
		{"1", ""}:                 "d.csv:3: the weight is empty",
		{"1", `"1,000"`}:          "thousands separator",
		{"9007199254740991", "3"}: "too many to resample",
		{"0", "0"}:                "positive sum",
	} {
		if got := outline("A,B,p\n0,0,"+weights[0]+"\n1,0,"+weights[1], Options{Weight: "p"}); !strings.Contains(got, want) {
			t.Errorf("%v\ngot  %s\nwant %s", weights, got, want)
		}
	}
}

func TestAPointIsDecimalOnlyIfTheColumnShowsIt(t *testing.T) {
	const refused = `d.csv:2: the weight "1.000" may have a thousands separator`
	for _, c := range []struct {
		other         string
		probabilities bool
		want          string
	}{
		{"0.000", false, "[1 0] [2 1] true"},
		{"0.250", true, "[1 0.25] [2 1] true"},
		{"2.500", true, "[1 2.5] [2 1] true"},
		{"0", true, "[1 0] [2 1] true"},
		{"0", false, refused},
		{"2.000", false, refused},
		{"250", false, refused},
		{"250", true, refused},
		{"0,250", true, refused},
		{"2,500", true, refused},
	} {
		got := outline("A;B;p\n0;0;1.000\n1;0;"+c.other, Options{Weight: "p", Probabilities: c.probabilities})
		if !strings.Contains(got, c.want) {
			t.Errorf("%+v: %s", c, got)
		}
	}
}

func TestDialects(t *testing.T) {
	const want = "[[0 0] [1 1]] [0.25 0.75] [2 2] true true"
	for name, text := range map[string]string{
		"plain":                 "A,B,p\n0,1.5,0.25\n1,2,0.75\n",
		"semicolons and commas": "A;B;p\n0;1,5;0,25\n1;2;0,75\n",
		"quoted decimal commas": "A,B,p\n0,\"1,5\",\"0,25\"\n1,2,\"0,75\"\n",
		"tabs":                  "A\tB\tp\n0\t1.5\t0.25\n1\t2\t0.75\n",
		"a title":               "Results, A and B\n\nsep=,\nA,B,p\n0,1.5,0.25\n1,2,0.75\n",
		"blank rows":            "A,B,p\n\n0,1.5,0.25\n,,\n1,2,0.75\n \n",
		"another letter case":   "a,b,P\n0,1.5,0.25\n1,2,0.75\n",
		"spaces":                " A , B\u00a0, p \n0 ,\u00a01.5, 0.25\n1,2,0.75",
		"a mark and CRLF":       "\ufeffA,B,p\r\n0,1.5,0.25\r\n1,2,0.75\r\n",
		"trailing separators":   "A,B,p,\n0,1.5,0.25,\n1,2,0.75,\n",
		"an index column":       "\"\",\"A\",\"B\",\"p\"\n\"1\",0,1.5,0.25\n\"2\",1,2,0.75\n",
	} {
		if got := outline(text, Options{Weight: "p"}); got != want {
			t.Errorf("%s: %s", name, got)
		}
	}
}

func TestSlipsAreNamed(t *testing.T) {
	for text, want := range map[string]string{
		"A,B\n0,1\n1,#DIV/0!\n": "d.csv:3: the cell of B is #DIV/0!",
		"A,B\n0,1\nTotal,1\n\n": "d.csv:3: the last row, with \"Total\"",
	} {
		if got := outline(text, Options{}); !strings.HasPrefix(got, want) {
			t.Errorf("%q: %s", text, got)
		}
	}
	table, err := Read(context.Background(), "d.csv", strings.NewReader("A,B\nyes,1\nYes,ca. 1\n"), []string{"A", "B"}, Options{})
	if err != nil || len(table.Doubts) != 2 {
		t.Errorf("got %+v, %v", table, err)
	}
}

func TestDroppedRowsLeaveNoProbabilities(t *testing.T) {
	// What is left adds up to 1 within its rounding, so the sum alone does not show the loss.
	got := outline("A,B,p\n0,0,0.5\n1,1,0.49\nNA,0,0.01\n", Options{Weight: "p", DropMissing: true})
	if !strings.Contains(got, "without the dropped rows") {
		t.Error(got)
	}
}
