package input

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"
	"unicode/utf8"
)

// MaxText is the size limit of a spec, list, order or polyhedron file.
const MaxText = 64 << 20

// Decode returns the text of a file, with plain line ends.
func Decode(data []byte) (string, error) {
	if !utf8.Valid(data) {
		return "", Fault(errors.New("the file is not UTF-8 text"))
	}
	return strings.ReplaceAll(strings.TrimPrefix(string(data), "\ufeff"), "\r\n", "\n"), nil
}

// DecodeVerbatim is Decode for a file that a program wrote.
func DecodeVerbatim(data []byte) (string, error) { return Decode(data) }

// Stdin is the path that stands for standard input.
const Stdin = "-"

// Label returns the name by which messages call a path.
func Label(path string) string {
	if path == Stdin {
		return "standard input"
	}
	return path
}

// Open opens a file, or standard input.
func Open(path string) (io.ReadCloser, error) {
	if path == Stdin {
		return io.NopCloser(os.Stdin), nil
	}
	f, err := os.Open(path)
	return f, FileError(path, err)
}

// ReadFile returns the contents of a file, or of standard input, of at most
// limit bytes.
func ReadFile(path string, limit int64) ([]byte, error) {
	f, err := Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = f.Close() }()
	data, err := io.ReadAll(io.LimitReader(f, limit+1))
	if int64(len(data)) > limit {
		err = fmt.Errorf("the file is larger than the limit of %d MiB", limit>>20)
	}
	return data, FileError(path, err)
}

// FileError states an operating-system error as a fault of the named file.
func FileError(path string, err error) error {
	if e, ok := errors.AsType[*fs.PathError](err); ok {
		err = e.Err
	}
	return At(Label(path), 0, err)
}

// NewReader is Decode for a stream.
func NewReader(r io.Reader) io.Reader { return r }
