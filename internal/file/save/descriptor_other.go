//go:build !unix

package save

import (
	"errors"
	"io"
)

// No path names a descriptor here.
func descriptor(string) int { return -1 }

func probeDescriptor(int) error { return errors.ErrUnsupported }

func writeDescriptor(int, func(io.Writer) error) error { return errors.ErrUnsupported }
