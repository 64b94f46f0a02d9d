package input

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
)

// Unpacking returns r, unpacked if gzip has packed it. Reading then fails past limit bytes.
func Unpacking(r io.Reader, limit int64) (io.Reader, error) {
	buffered := bufio.NewReader(r)
	// Any error comes again with the first read.
	if start, _ := buffered.Peek(2); !bytes.Equal(start, []byte{0x1f, 0x8b}) {
		return buffered, nil
	}
	unpacked, err := gzip.NewReader(buffered)
	if err != nil {
		return nil, damagedPacking(err)
	}
	return &unpacker{source: unpacked, limit: limit}, nil
}

type unpacker struct {
	source      io.Reader
	read, limit int64
}

func (u *unpacker) Read(p []byte) (int, error) {
	n, err := u.source.Read(p)
	u.read += int64(n)
	switch {
	case u.read > u.limit:
		return 0, fmt.Errorf("unpacked, %w", tooLarge(u.limit))
	case err != nil && !errors.Is(err, io.EOF):
		return n, damagedPacking(err)
	}
	return n, err
}

func damagedPacking(err error) error {
	return fmt.Errorf("the file is compressed, and damaged: %w", err)
}
