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

// held returns a whole report. The work may have ended, so nothing stops it.
func held(r Streamed, format Format) ([]byte, error) {
	write, err := r.Stream(context.Background(), format)
	if err != nil {
		return nil, err
	}
	var b bytes.Buffer
	err = write(&b)
	return b.Bytes(), err
}
