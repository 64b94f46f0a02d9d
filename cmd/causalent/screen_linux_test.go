package main

import (
	"fmt"
	"io"
	"os"
	"regexp"
	"strings"
	"testing"

	"golang.org/x/sys/unix"

	"github.com/causalent/causalent/internal/testkit"
)

const terminalRows = 24

// onTerminal returns what the command writes to a standard output that is a terminal, and its exit code.
func (w workspace) onTerminal(args ...string) (string, int) {
	control, err := os.OpenFile("/dev/ptmx", os.O_RDWR|unix.O_NOCTTY, 0)
	if err != nil {
		w.Skip("this machine has no pseudo-terminals:", err)
	}
	defer func() { _ = control.Close() }()
	fd := int(control.Fd())
	testkit.Must(w, unix.IoctlSetPointerInt(fd, unix.TIOCSPTLCK, 0))
	testkit.Must(w, unix.IoctlSetWinsize(fd, unix.TIOCSWINSZ, &unix.Winsize{Row: terminalRows, Col: 100}))
	number, err := unix.IoctlGetInt(fd, unix.TIOCGPTN)
	testkit.Must(w, err)
	terminal, err := os.OpenFile(fmt.Sprint("/dev/pts/", number), os.O_RDWR|unix.O_NOCTTY, 0)
	testkit.Must(w, err)

	cmd := w.command("causalent", args...)
	cmd.Stdout, cmd.Env = terminal, append(cmd.Env, "TMPDIR="+w.dir)
	testkit.Must(w, cmd.Start())
	testkit.Must(w, terminal.Close())
	shown, _ := io.ReadAll(control) // Linux ends the stream with an error
	_ = cmd.Wait()                  // the exit code tells
	return strings.ReplaceAll(string(shown), "\r\n", "\n"), cmd.ProcessState.ExitCode()
}

func TestALongResultEndsWithItsDigest(t *testing.T) {
	w := newWorkspace(t)
	for line, want := range map[string]string{
		"run iv":                     `^$`,
		"run triangle --format json": `^$`,
		"run triangle --rays":        `^\n# Triangle: 16 inequalities(.*\n)+I\(A;B\) \+ I\(A;C\) <= H\(A\)\n3 I.*\n5 I.*\n# All of it is above`,
		"polytope bell2222":          `^\n# .*24 facets.*\n# Inequalities.* \(8\).*\n.*# the CHSH inequality  \(class of 8\)\n# All of it is above`,
	} {
		args := strings.Fields(line)
		shown, _ := w.onTerminal(args...)
		if rest, whole := strings.CutPrefix(shown, w.run("causalent", args...)); !whole || !regexp.MustCompile(want).MatchString(rest) {
			t.Errorf("%s shows\n%s", line, shown)
		}
	}
}

func TestAStoppedResultIsSavedAndNotShown(t *testing.T) {
	testkit.Slow(t)
	shown, code := newWorkspace(t).onTerminal("run", "pairs", "--engine", "fm", "--timeout", "2s")
	m := regexp.MustCompile(`(?s)^\n(# INCOMPLETE: [^\n]*\n).* <= .*saved in (.*)\n$`).FindStringSubmatch(shown)
	if m == nil || code != exitStopped || strings.Count(shown, "\n") >= terminalRows {
		t.Fatalf("exit code %d, with\n%s", code, shown)
	}
	saved, err := os.ReadFile(m[2])
	testkit.Must(t, err)
	if !strings.HasPrefix(string(saved), m[1]) || strings.Count(string(saved), "\n") < terminalRows {
		t.Errorf("the file has\n%s", saved)
	}
}
