package input

import (
	"bytes"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// Decode returns the text of a file in UTF-8, UTF-16, UTF-32 or Windows-1252,
// with the differences that no reader should see removed by Clean.
func Decode(data []byte) (string, error) {
	text, err := DecodeVerbatim(data)
	return Clean(text), err
}

// DecodeVerbatim is Decode without Clean, for a file that a program wrote.
func DecodeVerbatim(data []byte) (string, error) {
	wide, err := sniff(data)
	if err == nil && wide != nil {
		data, err = wide.NewDecoder().Bytes(data)
	}
	if err != nil {
		return "", Fault(err)
	}
	d := lineDecoder{wide: wide != nil, line: 1}
	return d.decode(bytes.TrimPrefix(data, []byte("\ufeff")))
}

// sniffLength is how much of a file sniff looks at, so that a stream and a whole file are judged alike.
const sniffLength = 512

// sniff returns the encoding of a file in 16 or 32 bits, or nil for one in bytes.
func sniff(start []byte) (encoding.Encoding, error) {
	start = start[:min(len(start), sniffLength)]
	if err := refuseBinary(start); err != nil {
		return nil, err
	}
	has := func(prefix string) bool { return bytes.HasPrefix(start, []byte(prefix)) }
	switch {
	case has("\xff\xfe\x00\x00"):
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM), nil
	case has("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM), nil
	}
	// With no mark, UTF-16 shows in the zero halves of its ASCII characters.
	// They are many, and nearly all at even offsets or nearly all at odd ones.
	var zeros [2]int // at even and at odd offsets
	for i, b := range start {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case has("\xff\xfe"), zeros[1] > len(start)/8 && zeros[1] > 4*zeros[0]:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), nil
	case has("\xfe\xff"), zeros[0] > len(start)/8 && zeros[0] > 4*zeros[1]:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), nil
	}
	return nil, nil
}

// lineDecoder decodes whole lines of bytes, in one call or several. The first character outside ASCII settles whether
// they are UTF-8 or Windows-1252.
type lineDecoder struct {
	wide    bool // they come from a wide encoding, as UTF-8
	settled bool // a character outside ASCII has been seen
	legacy  bool // it was not UTF-8
	line    int  // where the next call starts
}

const badEncoding = "the file is damaged, mixes encodings, or is in one other than UTF-8, UTF-16 or Windows-1252; " +
	"save it as UTF-8"

func (d *lineDecoder) decode(data []byte) (string, error) {
	fault := func(text []byte, at int, cause string) (string, error) {
		return "", &Error{Line: d.line + lineEnds(text[:at]), Cause: cause}
	}
	if i := bytes.IndexByte(data, 0); i >= 0 {
		return fault(data, i, "the file is not text: it has a zero byte")
	}
	valid := utf8.Valid(data)
	if !d.settled {
		if i := bytes.IndexFunc(data, func(r rune) bool { return r >= utf8.RuneSelf }); i >= 0 {
			_, size := utf8.DecodeRune(data[i:])
			d.settled = true
			d.legacy = size == 1
		}
	}
	if d.legacy {
		// Bytes that also form a character of UTF-8 are hardly chance: the file mixes the two.
		if i := bytes.IndexFunc(data, func(r rune) bool { return r >= utf8.RuneSelf && r != utf8.RuneError }); i >= 0 {
			return fault(data, i, badEncoding)
		}
		data, _ = charmap.Windows1252.NewDecoder().Bytes(data) // it replaces, and never fails
	}
	// A decoder puts U+FFFD where it fails, and IndexRune takes an invalid byte for it too. Only in a file of valid
	// UTF-8 is that character a part of the text.
	if d.legacy || d.wide || !valid {
		if i := bytes.IndexRune(data, utf8.RuneError); i >= 0 {
			return fault(data, i, badEncoding)
		}
	}
	d.line += lineEnds(data)
	return string(data), nil
}

// lineEnds counts line feeds or, in a text that has none, carriage returns.
func lineEnds(data []byte) int {
	if n := bytes.Count(data, []byte{'\n'}); n > 0 {
		return n
	}
	return bytes.Count(data, []byte{'\r'})
}
