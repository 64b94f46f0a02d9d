package table

import (
	"bytes"
	"compress/gzip"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/causalent/causalent/internal/testkit"
)

func packed(members ...string) string {
	var b bytes.Buffer
	w, _ := gzip.NewWriterLevel(&b, gzip.HuffmanOnly)
	for _, text := range members {
		w.Reset(&b)
		w.Name = "d.csv"
		_, _ = w.Write([]byte(text))
		_ = w.Close()
	}
	return b.String()
}

// Each has the samples (0,x), (1,y), (0,x).
var foreignSamples = map[string]string{
	"write.table":            "\"A\" \"B\"\n\"1\" 0 \"no dose\"\n\"2\" 1 \"y\"\n\"7\" 0 \"no dose\"\n",
	"with tabs":              "\"A\"\t\"B\"\n\"a\"\t0\t\"x\"\n\"b\"\t1\t\"y\"\n\"c\"\t0\t\"x\"\n",
	"with commas":            "\"A\",\"B\"\n\"1\",0,\"x\"\n\"2\",1,\"y\"\n\"3\",0,\"x\"\n",
	"trailing spaces":        "\"A\" \"B\" \n\"1\" 0 \"x\" \n\"2\" 1 \"y\" \n\"3\" 0 \"x\" \n",
	"padding, and no names":  "\"id\",\"A\",\"B\"\n\"1\",0,\"x\",\n\"2\",1,\"y\",\n\"3\",0,\"x\",\n",
	"without quotes":         "A B\n1 0 x\n2 1 y\n3 0 x\n",
	"print":                  "  A  B\n1 0  x\n2 1 yy\n3 0  x\n",
	"an empty last cell":     "\"A\"\t\"B\"\t\"C\"\n\"1\"\t0\t\"x\"\t\n\"2\"\t1\t\"y\"\t5\n\"3\"\t0\t\"x\"\t\n",
	"escaped quotes":         `"A" "B"` + "\n" + `0 "say \"x\", 5\""` + "\n1 y\n" + `0 "say \"x\", 5\""`,
	"a backslash at the end": "A,B\n0,\"C:\\\"\n1,y\n0,C:\\\n",
	"write.csv2":             "\"\";\"A\";\"B\"\n\"1\";0,5;\"x\"\n\"2\";1;\"y\"\n\"3\";0,5;\"x\"\n",
	"outsheet":               "A\tB\n.5\t\"x\"\n.a\t\"x\"\n1\t\"y\"\n.\t\"\"\n1\t.z\n0.5\t\"x\"\n",
	"gzip":                   packed("A,B\n0,x\n1,y\n0,x\n"),
	"gzip in members":        packed("A,B\n0,", "", "x\n1,y\n", "0,x\n"),
}

func TestTablesOfOtherTools(t *testing.T) {
	for name, text := range foreignSamples {
		if got := outline(text, Options{DropMissing: true}); got != "[[0 0] [1 1]] [2 1] [2 2] false false" {
			t.Errorf("%s: %s", name, got)
		}
	}
}

func TestAnExtraCellIsNotAlwaysARowName(t *testing.T) {
	for name, text := range map[string]string{
		"counts with no name":  "A\tB\n0\t0\t5\n0\t1\t7\n1\t1\t2\n",
		"few counts":           "A\tB\n0\t0\t5\n1\t1\t7\n",
		"decimal commas":       "id,A,B\n1,0,0,5\n2,1,1,5\n3,0,0,5\n",
		"spaces in a cell":     "id A B time\n1 0 0 May 1\n2 1 1 May 2\n3 0 1 May 2\n",
		"a row without a name": "\"A\" \"B\"\n\"1\" 0 0\n1 1\n\"3\" 0 1\n",
	} {
		if got := outline(text, Options{}); !strings.Contains(got, "the row has") {
			t.Errorf("%s: %s", name, got)
		}
	}
}

func TestTotals(t *testing.T) {
	const counts = "0,0,1\n0,1,2\n1,0,3\n1,1,5\n"
	for text, want := range map[string]string{
		"A,B,n\n" + counts + "All,,11\n":                      "d.csv:6: this is a row of totals",
		"A,B,n\n" + counts + ",,11\n":                         "d.csv:6: this is a row of totals",
		"A,B,n\nTotal,Total,11\n" + counts:                    "d.csv:2: this is a row of totals",
		"A,B,n\nSum,0,4\nSum,1,7\n" + counts:                  `d.csv:2: the rows with "Sum" in the column A are totals`,
		"A,B,n\n0,All,3\n1,All,8\n" + counts + "All,,11\n":    `d.csv:2: the rows with "All" in the column B are totals`,
		"A,B,n\n0 Total,,3\n" + counts:                        `d.csv:2: the row has "0 Total", and may be one of totals`,
		"A,B,n\n0,0,.33\n1,0,.66\nSum,0,1\n0,1,0\n":           `d.csv:4: the rows with "Sum"`,
		"A,B,C,n\n0,0,x,1\n0,0,y,2\n0,0,Sum,3\n":              `d.csv:4: the rows with "Sum" in the column C`,
		"id,A,B,n\n1,0,0,1\n2,1,1,2\nTotal:,1,1,3\n":          `d.csv:4: the last row, with "Total:"`,
		"A,0,1,All\n0,1,2,3\n":                                `"All" is a column of totals`,
		"A,B,n\nNone,0,1\nSome,1,2\nAll,1,3\n":                "[1 2 3]",
		"A,B,n\nNone,0,2\nNone,1,2\nAll,0,2\nAll,1,2\n":       "[2 2 2 2]",
		"A,B,n\nTotal,0,1\nPartial,0,2\nNo,1,2\nTotal,1,3\n":  "[1 2 2 3]",
		"A,B,n\nNone,0,1/4\nSome,0,1/4\nAll,0,1/2\nAll,1,0\n": "[0.25 0.25 0.5]",
	} {
		if got := outline(text, Options{Weight: "n"}); !strings.Contains(got, want) {
			t.Errorf("%q: %s", text, got)
		}
	}
}

func TestSumsWithoutAWord(t *testing.T) {
	const samples = "A,B\n1,1\n1,0\n0,1\n1,1\n1,0\n"
	for text, refused := range map[string]bool{
		samples + "4,3\n":      true,
		samples + "4,2\n":      false,
		samples + "4,3\n4,3\n": false,
		"A,B\n0,1\n1,0\n1,1\n": false,
	} {
		if got := outline(text, Options{}); strings.Contains(got, "d.csv:7: this is a row of totals") != refused ||
			!refused && strings.Contains(got, "totals") {
			t.Errorf("%q: %s", text, got)
		}
	}
}

func TestDamagedPackingIsNeverAShorterTable(t *testing.T) {
	first, whole := packed("A,B\n0,x\n"), packed("A,B\n0,x\n", "1,y\n")
	for end := 2; end < len(whole); end++ {
		if got := outline(whole[:end], Options{}); end != len(first) && !strings.Contains(got, "damaged") {
			t.Errorf("%d bytes: %s", end, got)
		}
	}
	if got := outline(strings.Replace(whole, "1,y", "1,x", 1), Options{}); !strings.Contains(got, "damaged") {
		t.Errorf("a changed byte: %s", got)
	}
}

func TestWhatRWrites(t *testing.T) {
	testkit.Slow(t)
	const script = `
		d <- data.frame(A = c(0.5, 1, NA, 0.5), B = c('a "b", c', 'y', 'y', 'a "b", c'))
		write.table(d, "table"); write.table(d, "tabs", sep = "\t", na = ""); write.table(d, "blank", col.names = NA)
		write.csv(d, "csv"); write.csv2(d, "csv2"); write.csv(d, gzfile("gz"))
		write.table(as.data.frame(table(d)), "Freq")
		write.csv(addmargins(table(d)), "cross"); write.csv(as.data.frame(addmargins(table(d))), "margins")
		saveRDS(d, "rds"); save(d, file = "rdata", ascii = TRUE)`
	r := exec.CommandContext(t.Context(), testkit.Tool(t, "Rscript"), "-")
	r.Dir, r.Stdin = t.TempDir(), strings.NewReader(script)
	testkit.Must(t, r.Run())
	const read = "[[0 0] [1 1]] [2 1]"
	for file, want := range map[string]string{
		"table": read, "tabs": read, "blank": read, "csv": read, "csv2": read, "gz": read, "Freq": read,
		"cross": "column of totals", "margins": "are totals", "rds": "R data file", "rdata": "R data file",
	} {
		data, err := os.ReadFile(filepath.Join(r.Dir, file))
		testkit.Must(t, err)
		options := Options{DropMissing: true}
		if bytes.Contains(data, []byte("Freq")) {
			options.Weight = "Freq"
		}
		if got := outline(string(data), options); !strings.Contains(got, want) {
			t.Errorf("%s: %s", file, got)
		}
	}
}

// FuzzRead holds that no table is a panic, and that packing changes nothing.
func FuzzRead(f *testing.F) {
	for _, text := range foreignSamples {
		f.Add(text, uint8(2), uint8(5))
	}
	f.Add("A,B,n\n0,0,.25\n1,0,75%\nSum,0,1\nAll,,1\n", uint8(1), uint8(9))
	f.Fuzz(func(t *testing.T, text string, flags, cut uint8) {
		options := Options{DropMissing: flags&2 != 0, Gaps: flags&6 == 4, Bins: int(flags & 8 / 4)}
		if flags&1 != 0 {
			options.Weight = "n"
		}
		plain := outline(text, options)
		if strings.HasPrefix(text, "\x1f\x8b") {
			return
		}
		at := min(int(cut), len(text))
		// Which of two faults is met first may depend on the size of the reads.
		got := outline(packed(text[:at], text[at:]), options)
		if got != plain && (!strings.HasPrefix(got, "d.csv") || !strings.HasPrefix(plain, "d.csv")) {
			t.Fatalf("plain: %s\npacked: %s", plain, got)
		}
	})
}
