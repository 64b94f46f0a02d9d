package task

import (
	"bufio"
	"bytes"
	"cmp"
	"context"
	"io"
	"maps"
	"slices"

	"github.com/causalent/causalent/internal/option"
)

// Streamed is a result whose report may be too long to hold.
type Streamed interface {
	Result
	// Stream returns a function that writes what Report returns, and may be called again. If ctx ends in a list
	// that is not held, the report breaks off with a mark, and the error is one that Stopped knows.
	Stream(ctx context.Context, format Format) (func(io.Writer) error, error)
}

// streams has a function for each format of one result.
type streams map[Format]func(context.Context, io.Writer) error

// streamBuffer makes the calls to the system few.
const streamBuffer = 1 << 16

// choose returns the function of a format, where the empty one stands for usual.
func (s streams) choose(ctx context.Context, format, usual Format) (func(io.Writer) error, error) {
	write, ok := s[cmp.Or(format, usual)]
	if !ok {
		return nil, notOneOf(option.Format, cmp.Or(format, usual), slices.Sorted(maps.Keys(s))...)
	}
	return func(w io.Writer) error {
		buffered := bufio.NewWriterSize(w, streamBuffer)
		err := write(ctx, buffered)
		return cmp.Or(buffered.Flush(), err)
	}, nil
}

// maxReport bounds a report that is returned and not streamed, since a list can have billions of rows.
const maxReport int64 = 2 << 30

// boundedBuffer refuses to grow past its limit.
type boundedBuffer struct {
	buffer bytes.Buffer
	limit  int64
}

func (b *boundedBuffer) Write(data []byte) (int, error) {
	if int64(b.buffer.Len())+int64(len(data)) > b.limit {
		const cause = "the report is longer than the limit of %d bytes; ask for its classes, or use the command"
		return 0, refuse(cause, b.limit)
	}
	return b.buffer.Write(data)
}

// wholeReport returns all that a result streams. The work may have ended, so only maxReport stops it.
func wholeReport(r Streamed, format Format) ([]byte, error) {
	write, err := r.Stream(context.Background(), format)
	if err != nil {
		return nil, err
	}
	b := &boundedBuffer{limit: maxReport}
	if err := write(b); err != nil {
		return nil, err
	}
	return b.buffer.Bytes(), nil
}
