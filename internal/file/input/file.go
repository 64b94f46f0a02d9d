package input

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
)

// MaxText is the size limit of a list, order or polyhedron file.
const MaxText = 64 << 20

// Stdin is the path that stands for standard input.
const Stdin = "-"

// Label returns the name by which messages call a path.
func Label(path string) string {
	if path == Stdin {
		return "standard input"
	}
	return path
}

// unclosed is a file that stays open. Unlike io.NopCloser, it can still seek.
type unclosed struct{ io.ReadSeeker }

func (unclosed) Close() error { return nil }

// Open opens a file, or standard input.
func Open(path string) (io.ReadCloser, error) {
	if path == Stdin {
		return unclosed{os.Stdin}, nil
	}
	f, err := os.Open(path)
	return f, FileError(path, err)
}

// ReadFile returns the contents of a file, or of standard input, of at most
// limit bytes. It unpacks gzip.
func ReadFile(path string, limit int64) ([]byte, error) {
	f, err := Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = f.Close() }()
	// A regular file is refused unread.
	info, err := os.Stat(path)
	if err == nil && path != Stdin && info.Mode().IsRegular() && info.Size() > limit {
		return nil, FileError(path, tooLarge(limit))
	}
	data, err := ReadAll(f, limit)
	return data, FileError(path, err)
}

// FileError states an operating-system error as a fault of the named file.
func FileError(path string, err error) error {
	if e, ok := errors.AsType[*fs.PathError](err); ok {
		err = e.Err
	}
	return At(Label(path), 0, err)
}

// ReadAll is ReadFile for a stream.
func ReadAll(r io.Reader, limit int64) ([]byte, error) {
	r, err := Unpacking(r, limit)
	if err != nil {
		return nil, err
	}
	// A stream shows that it is too large by having one byte more.
	data, err := io.ReadAll(io.LimitReader(r, limit+1))
	if int64(len(data)) > limit {
		return nil, tooLarge(limit)
	}
	return data, err
}

func tooLarge(limit int64) error {
	return fmt.Errorf("the file is larger than the limit of %d MiB", limit>>20)
}
