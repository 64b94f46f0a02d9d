package save

import (
	"cmp"
	"os"
)

// overwrite writes a file in place. It claims any further space before it touches
// the old contents, and puts them back after a failure; so only a crash, or a
// second failure, leaves a mixture.
func overwrite(path string, data []byte, sync func(*os.File) error) (err error) {
	f, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	defer func() { err = cmp.Or(err, f.Close()) }()
	info, err := f.Stat()
	if err != nil {
		return err
	}
	old, _ := os.ReadFile(path) // a file can be writable only
	put := func(part []byte, at int64) error {
		_, err := f.WriteAt(part, at)
		return cmp.Or(err, sync(f))
	}
	// The part past the old end goes first, since that is where a full disk shows.
	shared := min(info.Size(), int64(len(data)))
	if err := put(data[shared:], shared); err != nil {
		_ = f.Truncate(info.Size())
		return err
	}
	if err := put(data[:shared], 0); err != nil {
		_ = put(old, 0)
		_ = f.Truncate(info.Size())
		return err
	}
	return cmp.Or(f.Truncate(int64(len(data))), sync(f))
}
