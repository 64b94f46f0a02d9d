package input_test

import (
	"bytes"
	"encoding/binary"
	"io"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf16"
	"unicode/utf8"

	"pgregory.net/rapid"

	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/testkit"
)

// encoded writes a text by hand, without the decoder's library.
func encoded(text, kind string) (data []byte) {
	var order binary.AppendByteOrder = binary.LittleEndian
	if strings.Contains(kind, "be") {
		order = binary.BigEndian
	}
	if strings.Contains(kind, "bom") {
		text = "\ufeff" + text
	}
	for _, r := range text {
		switch kind[:2] {
		case "16":
			for _, unit := range utf16.AppendRune(nil, r) {
				data = order.AppendUint16(data, unit)
			}
		case "32":
			data = order.AppendUint32(data, uint32(r))
		case "la":
			data = append(data, byte(r))
		default:
			data = utf8.AppendRune(data, r)
		}
	}
	return data
}

func TestEveryEncodingAndLineEndReadsAlike(t *testing.T) {
	testkit.Check(t, 300, func(t *rapid.T) {
		kind := rapid.SampledFrom([]string{"utf8", "utf8 bom", "16 le", "16 be", "16 le bom", "16 be bom", "32 le bom", "32 be bom", "latin"}).Draw(t, "kind")
		letters := "abc ,;01éüö"
		if kind != "latin" {
			letters += "λ中😀"
		}
		want := "a header that is plain, and long enough to tell\n" + strings.Join(rapid.SliceOfN(rapid.StringOfN(rapid.RuneFrom([]rune(letters)), 1, 6, -1), 0, 6).Draw(t, "lines"), "\n")
		data := encoded(strings.ReplaceAll(want, "\n", rapid.SampledFrom([]string{"\n", "\r\n", "\r"}).Draw(t, "end")), kind)
		whole, err := input.Decode(data)
		testkit.Must(t, err)
		streamed, err := io.ReadAll(input.NewReader(iotest.OneByteReader(bytes.NewReader(data))))
		if err != nil || whole != want || string(streamed) != want {
			t.Fatalf("got %q and %q, %v; want %q", whole, streamed, err, want)
		}
	})
}

func TestWhatIsNotTextIsRefusedWithItsLine(t *testing.T) {
	for data, want := range map[string]string{
		"a\nb\nc\x00 and a long line after it": "line 3: the file is not text",
		"é\n\xe9\n":                            "line 2: the file is damaged, mixes encodings",
		"PK\x03\x04":                           "this is a zip archive",
	} {
		if _, err := input.Decode([]byte(data)); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", data, err, want)
		}
	}
}
