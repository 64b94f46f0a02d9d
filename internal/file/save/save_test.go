package save_test

import (
	"bytes"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"github.com/causalent/causalent/internal/file/save"
	"github.com/causalent/causalent/internal/testkit"
)

func contents(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	testkit.Must(t, err)
	return string(data)
}

func TestAReaderSeesOneWholeVersion(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "file")
	testkit.Must(t, save.File(path, bytes.Repeat([]byte{'a'}, 1<<16)))
	var writers sync.WaitGroup
	for _, letter := range []byte("bc") {
		writers.Go(func() {
			for range 30 {
				if err := save.Quickly(path, bytes.Repeat([]byte{letter}, 1<<16)); err != nil {
					t.Error(err)
				}
			}
		})
	}
	for range 200 {
		if text := contents(t, path); len(text) != 1<<16 || strings.Count(text, text[:1]) != len(text) {
			t.Fatalf("a version of %d bytes is mixed or cut", len(text))
		}
	}
	writers.Wait()
	if entries, _ := os.ReadDir(dir); len(entries) != 1 {
		t.Errorf("left behind: %v", entries)
	}
}

func TestALinkAndAModeSurvive(t *testing.T) {
	dir := t.TempDir()
	target, link := filepath.Join(dir, "target"), filepath.Join(dir, "link")
	testkit.Must(t, os.WriteFile(target, []byte("old"), 0o600))
	if err := os.Symlink("target", link); err != nil {
		t.Skip(err)
	}
	testkit.Must(t, save.File(link, []byte("new")))
	if info, _ := os.Stat(target); contents(t, target) != "new" || info.Mode().Perm() != 0o600 {
		t.Errorf("the target has %q and the mode %v", contents(t, target), info.Mode())
	}
}

func TestAFailureNamesTheFile(t *testing.T) {
	dir := t.TempDir()
	for _, path := range []string{dir, filepath.Join(dir, "missing", "file")} {
		for _, err := range []error{save.Probe(path), save.File(path, nil)} {
			if e, ok := errors.AsType[*save.Error](err); !ok || e.Path != path || strings.Contains(e.Error(), save.TemporaryPrefix) {
				t.Errorf("%s: %v", path, err)
			}
		}
	}
}

func TestAReadOnlyFileIsLeftAlone(t *testing.T) {
	path := filepath.Join(t.TempDir(), "file")
	testkit.Must(t, os.WriteFile(path, []byte("old"), 0o444))
	err := save.File(path, []byte("new"))
	if !errors.Is(err, save.ErrReadOnly) || contents(t, path) != "old" {
		t.Errorf("the file has %q: %v", contents(t, path), err)
	}
}
