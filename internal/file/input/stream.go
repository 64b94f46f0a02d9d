package input

import (
	"bufio"
	"bytes"
	"io"
	"slices"
	"strings"

	"golang.org/x/text/transform"
)

// NewReader is Decode for a stream.
func NewReader(r io.Reader) io.Reader {
	buffered := bufio.NewReader(r)
	start, _ := buffered.Peek(sniffLength) // a read error comes again at the first Read
	wide, err := sniff(start)
	s := &stream{lineDecoder: lineDecoder{wide: wide != nil, line: 1}, source: buffered, err: Fault(err)}
	if wide != nil {
		s.source = transform.NewReader(buffered, wide.NewDecoder())
	}
	return s
}

// stream decodes whole lines at a time, so that no character or line end is cut in two.
type stream struct {
	lineDecoder
	source io.Reader
	raw    []byte         // read, but not yet a whole line
	ready  strings.Reader // decoded, but not yet handed out
	err    error          // to be returned once ready is empty
}

const (
	// A line is decoded in pieces only past this length, which no reader accepts.
	longestLine = 1 << 21
	// One read takes at most this much, which bounds the text that is decoded ahead.
	readSize = 1 << 16
)

func (s *stream) Read(p []byte) (int, error) {
	for s.ready.Len() == 0 && s.err == nil {
		s.refill()
	}
	if s.ready.Len() > 0 {
		return s.ready.Read(p)
	}
	return 0, s.err
}

// refill reads from the source once, and decodes the lines that are then whole.
func (s *stream) refill() {
	if s.raw == nil {
		s.raw = make([]byte, 0, longestLine)
	}
	held := len(s.raw)
	n, err := s.source.Read(s.raw[held:min(held+readSize, longestLine)])
	s.raw = s.raw[:held+n]
	s.err = err

	// A carriage return waits for the line feed that may follow it.
	end := bytes.LastIndexAny(bytes.TrimRight(s.raw, "\r"), "\r\n") + 1
	if err != nil || end == 0 && len(s.raw) == longestLine {
		end = len(s.raw)
	}
	lines := s.raw[:end]
	if s.line == 1 {
		lines = bytes.TrimPrefix(lines, []byte("\ufeff"))
	}
	text, err := s.decode(lines)
	if err != nil {
		s.err = err
	}
	s.ready.Reset(Clean(text))
	s.raw = slices.Delete(s.raw, 0, end)
}
