package batch

import (
	"errors"
	"os"
	"syscall"
	"time"
)

// readFile is a variable, so that tests can stand in for NFS.
var readFile = os.ReadFile

// readShared reads a file that another node may be replacing. NFS then reports a
// stale handle, and opening the name again finds the new file.
func readShared(path string) ([]byte, error) {
	data, err := readFile(path)
	for wait := time.Millisecond; errors.Is(err, syscall.ESTALE) && wait < time.Second; wait *= 4 {
		time.Sleep(wait)
		data, err = readFile(path)
	}
	return data, err
}
