package input

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
)

// maxHeld is how much of a packed stream is kept in memory while it is tried. Since gzip packs a run of equal lines
// by 500 to 1, that covers such a stream at every limit.
const maxHeld = 32 << 20

// Unpacking returns r, unpacked if gzip has packed it. Reading then fails past limit bytes.
//
// A packed file is first unpacked on trial, and the result thrown away. That is far quicker than reading it, and takes
// no memory, so one that is too large or damaged is refused before any work is done.
func Unpacking(r io.Reader, limit int64) (io.Reader, error) {
	rewind := rewinder(r)
	buffered := bufio.NewReader(r)
	// Any error comes again with the first read.
	if start, _ := buffered.Peek(2); !bytes.Equal(start, []byte{0x1f, 0x8b}) {
		return buffered, nil
	}
	if rewind != nil {
		if err := tryUnpacking(buffered, limit); err != nil {
			return nil, err
		}
		if err := rewind(); err != nil {
			return nil, err
		}
		return newUnpacker(r, limit)
	}

	// A pipe cannot be read twice, so the trial covers only what can be held. An error that comes from cutting it
	// short means nothing, and any other comes again.
	var held bytes.Buffer
	err := tryUnpacking(io.TeeReader(io.LimitReader(buffered, maxHeld), &held), limit)
	if err != nil && held.Len() < maxHeld {
		return nil, err
	}
	return newUnpacker(io.MultiReader(&held, buffered), limit)
}

// rewinder returns a function that takes r back to where it is now, or nil if there can be none.
func rewinder(r io.Reader) func() error {
	file, ok := r.(io.Seeker)
	if !ok {
		return nil
	}
	start, err := file.Seek(0, io.SeekCurrent)
	if err != nil {
		return nil
	}
	return func() error {
		_, err := file.Seek(start, io.SeekStart)
		return err
	}
}

func tryUnpacking(packed io.Reader, limit int64) error {
	unpacked, err := newUnpacker(packed, limit)
	if err == nil {
		_, err = io.Copy(io.Discard, unpacked)
	}
	return err
}

type unpacker struct {
	source      io.Reader
	read, limit int64
}

func newUnpacker(packed io.Reader, limit int64) (io.Reader, error) {
	unpacked, err := gzip.NewReader(packed)
	if err != nil {
		return nil, damagedPacking(err)
	}
	return &unpacker{source: unpacked, limit: limit}, nil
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
	if errors.Is(err, io.ErrUnexpectedEOF) {
		return errors.New("the file is compressed, and damaged: its end is missing")
	}
	return fmt.Errorf("the file is compressed, and damaged: %w", err)
}
