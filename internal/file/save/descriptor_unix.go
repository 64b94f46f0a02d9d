//go:build unix

package save

import (
	"cmp"
	"errors"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"syscall"

	"github.com/causalent/causalent/internal/file/input"
)

var descriptorPath = input.Pattern(`^(?:/dev|/proc/([0-9]+)(?:/task/[0-9]+)?)/fd/([0-9]{1,9})$`)

// descriptor returns the descriptor of this process that a path names, or -1. The
// path's folder must be free of links.
func descriptor(path string) int {
	path, _ = filepath.Abs(path)
	m := descriptorPath().FindStringSubmatch(path)
	if m == nil {
		return slices.Index([]string{"/dev/stdin", "/dev/stdout", "/dev/stderr"}, path)
	}
	// In a container, /proc may know this process by another number than Getpid.
	if self, _ := os.Readlink("/proc/self"); m[1] != "" && m[1] != self {
		return -1
	}
	n, _ := strconv.Atoi(m[2])
	return n
}

func probeDescriptor(n int) error {
	var info syscall.Stat_t
	// One without a type of file is the Go runtime's own.
	if syscall.Fstat(n, &info) == nil && info.Mode&syscall.S_IFMT != 0 {
		// A write of nothing tells whether writing is allowed.
		if _, err := syscall.Write(n, nil); !errors.Is(err, syscall.EBADF) {
			return nil
		}
	}
	return errors.New("the descriptor is not open for writing")
}

// writeDescriptor keeps the offset and the append mode, which opening the path
// again would lose.
func writeDescriptor(n int, fill func(io.Writer) error) error {
	if err := probeDescriptor(n); err != nil {
		return err
	}
	// A File closes its descriptor, so it gets a copy.
	copied, err := syscall.Dup(n)
	if err != nil {
		return err
	}
	f := os.NewFile(uintptr(copied), "")
	return cmp.Or(fill(f), f.Close())
}
