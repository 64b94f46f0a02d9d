// Package save writes files so that a crash or a full disk leaves either the
// old contents or the new, never a part.
package save

import (
	"cmp"
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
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

// File replaces the file at path, by writing a new one and renaming it.
func File(path string, data []byte) error { return Wrap(path, replace(path, data, (*os.File).Sync)) }

// Quickly is File without waiting for the disk, for files that are many and can
// be made again. After a power cut one may be empty.
func Quickly(path string, data []byte) error {
	return Wrap(path, replace(path, data, func(*os.File) error { return nil }))
}

func replace(path string, data []byte, sync func(*os.File) error) error {
	info, err := os.Stat(path)
	exists := err == nil
	if exists && !info.Mode().IsRegular() {
		// A device or a pipe is written to, not replaced.
		return os.WriteFile(path, data, 0o666)
	}
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	f, err := temporary(path)
	if err != nil {
		return err
	}
	if exists {
		_ = f.Chmod(info.Mode().Perm()) // some file systems have no modes
	}
	_, err = f.Write(data)
	if err = cmp.Or(err, sync(f), f.Close()); err == nil {
		err = os.Rename(f.Name(), path)
	}
	if err != nil {
		_ = os.Remove(f.Name())
	}
	return err
}

// TemporaryPrefix starts the name of a file that is still being written.
const TemporaryPrefix = ".causalent-"

func temporary(beside string) (*os.File, error) {
	name := filepath.Join(filepath.Dir(beside), TemporaryPrefix+rand.Text())
	return os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
}

// Probe reports now whether File is likely to fail later, after a long run.
func Probe(path string) error {
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		return Wrap(path, errors.New("it is a folder"))
	} else if err == nil && !info.Mode().IsRegular() {
		return nil
	}
	f, err := temporary(path)
	if err == nil {
		err = cmp.Or(f.Close(), os.Remove(f.Name()))
	}
	return Wrap(path, err)
}
