package input_test

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/testkit"
)

func TestJSONThatReadsInTwoWaysIsRefused(t *testing.T) {
	for fields, want := range map[string]string{
		`"version": 1, "rows": [{"n": 1}, {"n": 2}]`: "",
		`"version": 1, "rows": [{"n": 1, "n": 2}]`:   `the key "n" is unknown or repeated`,
		`"version": 1, "rows": [{"n": 1, "N": 2}]`:   `the key "N" is unknown or repeated`,
		`"version": 1, "extra": 0`:                   "unknown field",
		`"version": 2`:                               "has version 2",
	} {
		var document struct {
			Format  string
			Version int
			Rows    []struct{ N int }
		}
		decode := func(d *json.Decoder) error { return d.Decode(&document) }
		err := input.DecodeJSON([]byte(`{"format": "list", `+fields+"}"), "list", 1, decode)
		if (err == nil) != (want == "") || err != nil && !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", fields, err, want)
		}
	}
}

func TestAFileThatUnpacksPastTheLimitIsNotCutShort(t *testing.T) {
	const size = 1000
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	_, err := w.Write(make([]byte, size))
	testkit.Must(t, err)
	testkit.Must(t, w.Close())
	path := filepath.Join(t.TempDir(), "file.gz")
	testkit.Must(t, os.WriteFile(path, packed.Bytes(), 0o666))
	if data, err := input.ReadFile(path, size); err != nil || len(data) != size {
		t.Errorf("at the limit: %d bytes, %v", len(data), err)
	}
	if data, err := input.ReadFile(path, size/2); err == nil {
		t.Errorf("past the limit: %d bytes, and no error", len(data))
	}
}

func TestNumbersAreBounded(t *testing.T) {
	longest := strings.Repeat("7", input.MaxDigits)
	for text, accepted := range map[string]bool{
		longest: true, longest + "7": false,
		"1e1000": true, "1e1001": false, "1e-1001": false,
		"0/1": true, "1/0": false,
	} {
		s := input.Scanner{Rest: text}
		if _, err := s.Number(); (err == nil) != accepted {
			t.Errorf("%.20s, of %d bytes: %v", text, len(text), err)
		}
	}
}

func TestAStreamThatUnpacksPastTheLimitIsRefusedUnread(t *testing.T) {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	_, err := w.Write(bytes.Repeat([]byte{'\n'}, 1000))
	testkit.Must(t, err)
	testkit.Must(t, w.Close())
	for _, r := range []io.Reader{bytes.NewReader(packed.Bytes()), &packed} {
		if _, err := input.Unpacking(r, 999); err == nil || !strings.Contains(err.Error(), "limit") {
			t.Errorf("%T: %v", r, err)
		}
	}
}

func TestBinaryFormatsAreNamed(t *testing.T) {
	for start, want := range map[string]string{
		"<stata_dta><header><release>118":                   "Stata",
		"\x72\x02\x01\x00\x03\x00":                          "Stata",
		"\x6e\x01\x01\x00\x00\x03":                          "Stata",
		"$FL2@(#) IBM SPSS":                                 "SPSS",
		"HEADER RECORD*******LIBRARY HEAD":                  "SAS",
		"RDX3\nX\n\x00\x00\x00\x03":                         "R data",
		"A\n3\n262658\n197888\n":                            "R data",
		"PAR1\x15\x04":                                      "Parquet",
		"\xfd7zXZ\x00":                                      "xz",
		"BZh91AY&SY":                                        "bzip2",
		"\x28\xb5\x2f\xfd":                                  "zstd",
		"PK\x03\x04" + strings.Repeat("\x00", 26) + "d.csv": "zip",
		"PK\x03\x04" + strings.Repeat("\x00", 26) + "[Content_Types].xml": "Excel",
		"PAR1,BZh9\n0,1\n": "",
		"A\n3\n2\n1\n":     "",
		"X\n0\n":           "",
	} {
		_, err := input.Decode([]byte(start))
		if (err == nil) != (want == "") || err != nil && !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", start, err, want)
		}
	}
}
