package main

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/causalent/causalent/internal/testkit"
)

// workspace is a folder in which the command runs.
type workspace struct {
	*testing.T
	dir string
}

func newWorkspace(t *testing.T) workspace { return workspace{t, t.TempDir()} }

func (w workspace) write(name, text string) {
	testkit.Must(w, os.WriteFile(filepath.Join(w.dir, name), []byte(text), 0o666))
}

func (w workspace) read(name string) string {
	data, err := os.ReadFile(filepath.Join(w.dir, name))
	testkit.Must(w, err)
	return string(data)
}

func (w workspace) command(program string, args ...string) *exec.Cmd {
	cmd := exec.Command(program, args...)
	cmd.Dir, cmd.Env = w.dir, append(os.Environ(), "GORACE=atexit_sleep_ms=0")
	return cmd
}

// run returns the standard output of a program that must answer yes or no.
func (w workspace) run(program string, args ...string) string {
	w.Helper()
	cmd := w.command(program, args...)
	var stderr bytes.Buffer
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	if code := cmd.ProcessState.ExitCode(); code != exitDone && (code != exitNo || program != "causalent") {
		w.Fatalf("%s %q: %v\n%s%s", program, args, err, out, &stderr)
	}
	return string(out)
}
