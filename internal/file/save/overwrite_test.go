package save

import (
	"io/fs"
	"os"
	"path/filepath"
	"syscall"
	"testing"

	"github.com/causalent/causalent/internal/testkit"
)

func TestAFileInAReadOnlyFolderIsWrittenInPlace(t *testing.T) {
	usual := temporary
	t.Cleanup(func() { temporary = usual })
	temporary = func(string) (*os.File, error) { return nil, fs.ErrPermission }
	path := filepath.Join(t.TempDir(), "file")
	if Probe(path) == nil || File(path, nil) == nil {
		t.Error("a new file is accepted")
	}
	testkit.Must(t, os.WriteFile(path, []byte("old"), 0o666))
	testkit.Must(t, Probe(path))
	for _, want := range []string{"longer", "", "less"} {
		testkit.Must(t, File(path, []byte(want)))
		if got, _ := os.ReadFile(path); string(got) != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
	// The disk is full while the file grows, or while its start is written.
	for failing := range 2 {
		step := -1
		err := write(path, []byte("much longer"), func(*os.File) error {
			if step++; step == failing {
				return syscall.ENOSPC
			}
			return nil
		})
		if got, _ := os.ReadFile(path); err == nil || string(got) != "less" {
			t.Errorf("step %d leaves %q: %v", failing, got, err)
		}
	}
}
