package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
)

// python sets the calls of the Python package beside the command.
func python(b *bench) error {
	interpreter, err := exec.LookPath("python3")
	if err != nil {
		return err
	}
	cmd := exec.Command(interpreter, filepath.Join("python", "benchmark.py"), strconv.Itoa(b.runs))
	cmd.Env = append(os.Environ(), "CAUSALENT_BINARY="+b.binary)
	cmd.Stdout, cmd.Stderr = os.Stdout, os.Stderr
	return cmd.Run()
}
