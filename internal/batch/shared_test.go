package batch

import (
	"context"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"
	"syscall"
	"testing"

	"github.com/causalent/causalent/internal/testkit"
)

// twoShards returns a finished folder of the specs a and b. Reading b's record
// fails that many times from then on, and is counted.
func twoShards(t *testing.T, failures int64) (Folder, []Job, *atomic.Int64) {
	dir := t.TempDir()
	folder, err := Open(dir)
	testkit.Must(t, err)
	jobs := []Job{ForFile(filepath.Join(dir, "a.toml")), ForFile(filepath.Join(dir, "b.toml"))}
	for _, j := range jobs {
		testkit.Must(t, os.WriteFile(j.Path, []byte("variables = ['A']"), 0o666))
	}
	_, err = folder.Run(context.Background(), jobs, settings(1, 1))
	testkit.Must(t, err)
	var reads atomic.Int64
	t.Cleanup(func() { readFile = os.ReadFile })
	readFile = func(path string) ([]byte, error) {
		if strings.HasSuffix(path, "b"+recordExtension) && reads.Add(1) <= failures {
			return nil, &os.PathError{Op: "read", Path: path, Err: syscall.ESTALE}
		}
		return os.ReadFile(path)
	}
	return folder, jobs, &reads
}

func TestAShardReadsLittleOfTheOthers(t *testing.T) {
	// A summary reads once to write, and once to confirm.
	for noSummary, want := range map[bool]int64{true: 0, false: 2} {
		folder, jobs, reads := twoShards(t, 0)
		testkit.Must(t, os.Remove(folder.ResultPath("a")))
		s := settings(1, 2)
		s.NoSummary = noSummary
		if _, err := folder.Run(context.Background(), jobs, s); err != nil || reads.Load() != want {
			t.Errorf("%d reads, want %d: %v", reads.Load(), want, err)
		}
	}
}

func TestAShardSurvivesAStaleHandle(t *testing.T) {
	for failures, done := range map[int64]int{3: 2, 1000: 1} {
		folder, jobs, _ := twoShards(t, failures)
		if tally, err := folder.Run(context.Background(), jobs, settings(1, 2)); err != nil || tally[Done] != done {
			t.Errorf("after %d failures: %v, %v", failures, tally, err)
		}
	}
}
