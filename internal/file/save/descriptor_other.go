//go:build !unix

package save

import "errors"

// No path names a descriptor here.
func descriptor(string) int { return -1 }

func probeDescriptor(int) error { return errors.ErrUnsupported }

func writeDescriptor(int, []byte) error { return errors.ErrUnsupported }
