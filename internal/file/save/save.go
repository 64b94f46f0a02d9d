// Package save writes files so that a crash or a full disk leaves either the
// old contents or the new, never a part, wherever the folder allows it.
//
// What happens depends on what the path names:
//
//   - A regular file is replaced by renaming a temporary one. It keeps its mode, and other hard links to it keep the
//     old contents.
//   - A symbolic link is followed and kept. A missing target is created.
//   - On Unix, /dev/stdout, /dev/stderr, /dev/fd/N, /proc/self/fd/N and links to them are written through the open
//     descriptor, and never replaced or truncated. A descriptor that is not open for writing is refused.
//   - A device or a named pipe is opened and written to.
//   - A folder is refused, and so is a file with no write bit in its mode, even for root.
//   - A file that cannot be replaced, because its folder is read-only or sticky or it is mounted by itself, is written
//     in place. The new contents are then held in memory until they are whole. A crash can leave a mixture of old and
//     new, and a reader may see one meanwhile.
package save

import (
	"bytes"
	"cmp"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"
)

// Error reports a file that could not be written.
type Error struct {
	Path  string
	Cause error
}

func (e *Error) Error() string { return fmt.Sprintf("cannot write %s: %v", e.Path, e.Cause) }

func (e *Error) Unwrap() error { return e.Cause }

// Wrap returns err as a failure to write path, without the name of any
// temporary file. nil stays nil.
func Wrap(path string, err error) error {
	if err == nil {
		return nil
	}
	if e, ok := errors.AsType[*fs.PathError](err); ok {
		err = e.Err
	} else if e, ok := errors.AsType[*os.LinkError](err); ok {
		err = e.Err
	}
	return &Error{path, err}
}

// File replaces the file at path, by writing a new one and renaming it, or else
// in place. A descriptor, a device or a pipe is written to, not replaced.
func File(path string, data []byte) error { return Wrap(path, write(path, data, (*os.File).Sync)) }

// Quickly is File without waiting for the disk, for files that are many and can
// be made again. After a power cut one may be empty.
func Quickly(path string, data []byte) error {
	return Wrap(path, write(path, data, func(*os.File) error { return nil }))
}

// Stream is File for what a function writes, which is held only if the file must be written in place.
// The function may be called twice.
func Stream(path string, fill func(io.Writer) error) error {
	return Wrap(path, stream(path, fill, (*os.File).Sync))
}

func write(path string, data []byte, sync func(*os.File) error) error {
	fill := func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	}
	return stream(path, fill, sync)
}

func stream(path string, fill func(io.Writer) error, sync func(*os.File) error) error {
	t, err := locate(path)
	switch {
	case err != nil:
		return err
	case t.descriptor >= 0:
		return writeDescriptor(t.descriptor, fill)
	case t.special():
		f, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_TRUNC, 0o666)
		if err != nil {
			return err
		}
		return cmp.Or(fill(f), f.Close())
	}
	err = replace(t, fill, sync)
	if t.info == nil || !irreplaceable(err) {
		return err
	}
	// The old contents are touched only once the new are all there.
	var data bytes.Buffer
	if err := fill(&data); err != nil {
		return err
	}
	return overwrite(t.path, data.Bytes(), sync)
}

// irreplaceable tells a folder that is read-only or sticky, or a file that is
// mounted by itself, from a failure that writing in place would meet too.
func irreplaceable(err error) bool {
	return errors.Is(err, fs.ErrPermission) || errors.Is(err, syscall.EROFS) || errors.Is(err, syscall.EBUSY)
}

// replace writes a file beside the target, and renames it, which a reader sees as one step.
func replace(t target, fill func(io.Writer) error, sync func(*os.File) error) error {
	f, err := temporary(t.path)
	if err != nil {
		return err
	}
	if t.info != nil {
		_ = f.Chmod(t.info.Mode().Perm()) // some file systems have no modes
	}
	err = fill(f)
	// The data must be on the disk before the name is, or a power cut could leave an empty file.
	err = cmp.Or(err, sync(f), f.Close())
	if err == nil {
		err = os.Rename(f.Name(), t.path)
	}
	if err != nil {
		_ = os.Remove(f.Name())
	}
	return err
}

// TemporaryPrefix starts the name of a file that is still being written.
const TemporaryPrefix = ".causalent-"

// temporary creates a file in the folder of another. It is a variable, so that tests can make a folder refuse
// even root.
var temporary = func(beside string) (*os.File, error) {
	name := filepath.Join(filepath.Dir(beside), TemporaryPrefix+rand.Text())
	return os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
}

// Probe reports now whether File is likely to fail later, after a long run.
func Probe(path string) error { return Wrap(path, probe(path)) }

func probe(path string) error {
	t, err := locate(path)
	switch {
	case err != nil:
		return err
	case t.descriptor >= 0:
		return probeDescriptor(t.descriptor)
	case t.special():
		return nil
	}
	f, err := temporary(t.path)
	if err == nil {
		return cmp.Or(f.Close(), os.Remove(f.Name()))
	}
	if t.info == nil || !irreplaceable(err) {
		return err
	}
	// File would write in place.
	f, err = os.OpenFile(t.path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	return f.Close()
}
