package save

import (
	"cmp"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"
)

// ErrReadOnly reports a file whose mode lets nobody write it.
var ErrReadOnly = errors.New("the file is read-only")

// target is where a path leads.
type target struct {
	path       string      // without links
	descriptor int         // of this process, or -1
	info       fs.FileInfo // nil if there is no file yet
}

// special reports whether the target is a device, a pipe or the like.
func (t target) special() bool { return t.info != nil && !t.info.Mode().IsRegular() }

// Destination returns the absolute name of the file that File would replace or
// create. It is empty for a descriptor, a device or a pipe, which keep all that
// is written to them, and for a path that Probe refuses outright.
func Destination(path string) string {
	t, err := locate(path)
	if err != nil || t.descriptor >= 0 || t.special() {
		return ""
	}
	absolute, _ := filepath.Abs(t.path)
	return absolute
}

// locate returns where a path leads, and refuses a folder or a read-only file.
func locate(path string) (target, error) {
	t, err := follow(path)
	if err != nil || t.descriptor >= 0 {
		return t, err
	}
	t.info, err = os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist), errors.Is(err, syscall.ESTALE): // on NFS, another node has just replaced it
		return t, nil
	case err != nil:
		return t, err
	case t.info.IsDir():
		return t, errors.New("it is a folder")
	case !t.special() && t.info.Mode().Perm()&0o222 == 0:
		// Neither a rename nor root would be stopped by the mode.
		return t, ErrReadOnly
	}
	return t, nil
}

// follow takes links one at a time, since the last may dangle, and since a
// descriptor looks like a link to the file that it has open.
func follow(path string) (target, error) {
	const maxLinks = 255 // as in filepath.EvalSymlinks; a longer chain is taken for a loop
	for range maxLinks {
		dir, name := filepath.Split(path)
		dir, err := filepath.EvalSymlinks(cmp.Or(dir, "."))
		if err != nil {
			return target{}, err
		}
		path = filepath.Join(dir, name)
		if n := descriptor(path); n >= 0 {
			return target{path: path, descriptor: n}, nil
		}
		next, err := os.Readlink(path)
		if err != nil { // it is no link
			return target{path: path, descriptor: -1}, nil
		}
		path = next
		if !filepath.IsAbs(next) {
			path = dir + string(filepath.Separator) + next // Join would cancel a .. against a link
		}
	}
	return target{}, syscall.ELOOP
}
