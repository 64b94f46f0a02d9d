package input

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/transform"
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
	d := narrow{wide: wide != nil, line: 1}
	return d.decode(bytes.TrimPrefix(data, []byte("\ufeff")))
}

// sniff returns the encoding of a file in 16 or 32 bits, or nil for one in bytes.
func sniff(start []byte) (encoding.Encoding, error) {
	has := func(prefix string) bool { return bytes.HasPrefix(start, []byte(prefix)) }
	switch {
	case has("PK\x03\x04"), has("\xd0\xcf\x11\xe0"):
		return nil, errors.New("this is a spreadsheet, a document or an archive, not text; save it as CSV or plain text")
	case has("\x1f\x8b"):
		return nil, errors.New("the file is compressed; unpack it first")
	case has("\xff\xfe\x00\x00"):
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM), nil
	case has("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM), nil
	}
	// With no mark, UTF-16 shows in the zero halves of its ASCII characters.
	start = start[:min(len(start), 512)]
	var zeros [2]int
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

// narrow decodes whole lines of bytes. The first character outside ASCII
// settles whether they are UTF-8 or Windows-1252.
type narrow struct {
	wide         bool // they come from a wide encoding, as UTF-8
	utf8, legacy bool
	line         int
}

const badEncoding = "the file is damaged, mixes encodings, or is in one other than UTF-8, UTF-16 or Windows-1252; save it as UTF-8"

func (d *narrow) decode(data []byte) (string, error) {
	fault := func(text []byte, at int, cause string) (string, error) {
		return "", &Error{Line: d.line + lineEnds(text[:at]), Cause: cause}
	}
	if i := bytes.IndexByte(data, 0); i >= 0 {
		return fault(data, i, "the file is not text: it has a zero byte")
	}
	valid := utf8.Valid(data)
	if !d.utf8 && !d.legacy {
		if i := bytes.IndexFunc(data, func(r rune) bool { return r >= utf8.RuneSelf }); i >= 0 {
			_, size := utf8.DecodeRune(data[i:])
			d.utf8, d.legacy = size > 1, size == 1
		}
	}
	if d.legacy {
		if i := bytes.IndexFunc(data, func(r rune) bool { return r >= utf8.RuneSelf && r != utf8.RuneError }); i >= 0 {
			return fault(data, i, badEncoding)
		}
		data, _ = charmap.Windows1252.NewDecoder().Bytes(data) // it replaces, and never fails
	}
	if d.legacy || d.wide || !valid {
		if i := bytes.IndexRune(data, utf8.RuneError); i >= 0 {
			return fault(data, i, badEncoding)
		}
	}
	d.line += lineEnds(data)
	return string(data), nil
}

func lineEnds(data []byte) int {
	if n := bytes.Count(data, []byte{'\n'}); n > 0 {
		return n
	}
	return bytes.Count(data, []byte{'\r'})
}

// NewReader is Decode for a stream.
func NewReader(r io.Reader) io.Reader {
	buffered := bufio.NewReader(r)
	start, _ := buffered.Peek(512) // a read error comes again at the first Read
	wide, err := sniff(start)
	s := &stream{narrow: narrow{wide: wide != nil, line: 1}, source: buffered, err: Fault(err)}
	if wide != nil {
		s.source = transform.NewReader(buffered, wide.NewDecoder())
	}
	return s
}

type stream struct {
	narrow
	source io.Reader
	raw    []byte // read, but not yet a whole line
	ready  strings.Reader
	err    error
}

// A line is decoded in pieces only past this length, which no reader accepts.
const chunk = 1 << 21

func (s *stream) Read(p []byte) (int, error) {
	for s.ready.Len() == 0 && s.err == nil {
		if s.raw == nil {
			s.raw = make([]byte, 0, chunk)
		}
		n, err := s.source.Read(s.raw[len(s.raw):min(len(s.raw)+1<<16, chunk)])
		s.raw, s.err = s.raw[:len(s.raw)+n], err
		// A carriage return waits for the line feed that may follow it.
		end := bytes.LastIndexAny(bytes.TrimRight(s.raw, "\r"), "\r\n") + 1
		if err != nil || end == 0 && len(s.raw) == chunk {
			end = len(s.raw)
		}
		data := s.raw[:end]
		if s.line == 1 {
			data = bytes.TrimPrefix(data, []byte("\ufeff"))
		}
		text, err := s.decode(data)
		if err != nil {
			s.err = err
		}
		s.ready.Reset(Clean(text))
		s.raw = s.raw[:copy(s.raw, s.raw[end:])]
	}
	if s.ready.Len() > 0 {
		return s.ready.Read(p)
	}
	return 0, s.err
}
