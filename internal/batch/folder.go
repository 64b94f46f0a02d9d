package batch

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"time"

	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/file/save"
)

// Folder is a batch's output. It holds NAME.ineq for each spec and summary.csv,
// and keeps its own books in the subfolder StateFolder.
//
// Every file is replaced by renaming. A record is written after its result and
// carries the result's digest, so a kill at any moment costs only recomputing.
type Folder struct{ dir string }

// StateFolder holds the records, checkpoints, lists of names and Slurm's logs.
const StateFolder = ".causalent"

const (
	resultExtension = ".ineq"
	recordExtension = ".record"
	listExtension   = ".names"
)

// Open creates the folder if need be, and checks that it can be written.
func Open(dir string) (Folder, error) {
	f := Folder{dir}
	if f.hasForeignSummary() {
		const complaint = "this is not the summary of a batch, and would be replaced; choose another folder"
		return f, input.FileError(f.summaryPath(), errors.New(complaint))
	}
	if err := os.MkdirAll(f.state(""), 0o777); err != nil {
		return f, save.Wrap(dir, err)
	}
	err := save.Probe(f.summaryPath())
	if diskFull(err) {
		_, _ = f.Summarise() // withdraws a summary that the tasks have outdated
	}
	return f, err
}

// hasForeignSummary reports whether summary.csv is some other file of the user's.
func (f Folder) hasForeignSummary() bool {
	// The state folder is made before any summary, so looking in this order is safe among shards.
	old, _ := os.ReadFile(f.summaryPath())
	_, err := os.Stat(f.state(""))
	return err != nil && len(old) > 0 && !bytes.HasPrefix(old, []byte("name,status,seconds,"))
}

func diskFull(err error) bool {
	return errors.Is(err, syscall.ENOSPC) || errors.Is(err, syscall.EDQUOT)
}

// abandonedAfter is an age that the temporary file of a live process never reaches.
const abandonedAfter = 24 * time.Hour

// sweep removes the temporary files of killed processes.
func (f Folder) sweep() {
	for _, place := range []string{f.dir, f.state("")} {
		entries, _ := os.ReadDir(place)
		for _, e := range entries {
			if !strings.HasPrefix(e.Name(), save.TemporaryPrefix) {
				continue
			}
			if info, err := e.Info(); err == nil && time.Since(info.ModTime()) > abandonedAfter {
				_ = os.Remove(filepath.Join(place, e.Name()))
			}
		}
	}
}

func (f Folder) state(name string) string { return filepath.Join(f.dir, StateFolder, name) }

// ResultPath returns the place of a spec's list.
func (f Folder) ResultPath(name string) string { return filepath.Join(f.dir, name+resultExtension) }

// checkpointPath has the digest in it, so that a changed spec gets a checkpoint of its own.
func (f Folder) checkpointPath(name, digest string) string {
	return f.state(fmt.Sprintf("%s.%.12s.checkpoint", name, digest))
}

// retire moves an outdated or foreign result out of sight, but keeps it.
func (f Folder) retire(name string) error {
	path := f.ResultPath(name)
	if info, err := os.Stat(path); err != nil || info.IsDir() {
		return nil
	}
	err := os.Rename(path, f.state(name+".previous"+resultExtension))
	if errors.Is(err, fs.ErrNotExist) {
		return nil // another shard was first
	}
	return save.Wrap(path, err)
}

// nameEnd follows each name in a list. A file's name can hold a line break, but not a slash.
const nameEnd = "/\n"

// register makes the folder remember the jobs' names, so that those not yet run
// are in every later summary.
func (f Folder) register(jobs []Job) error {
	var names []byte
	for _, j := range jobs {
		names = append(names, j.Name+nameEnd...)
	}
	// The list is named by its content, so shards that have the same jobs write the same file.
	path := f.state(hash(names)[:16] + listExtension)
	if _, err := os.Stat(path); err == nil {
		return nil
	}
	return save.File(path, names)
}

// Names returns those of all specs that the folder has ever been given, sorted.
func (f Folder) Names() ([]string, error) {
	entries, err := os.ReadDir(f.state(""))
	if err != nil {
		return nil, input.FileError(f.state(""), err)
	}
	var names []string
	for _, e := range entries {
		if name, ok := strings.CutSuffix(e.Name(), recordExtension); ok {
			names = append(names, name)
		} else if strings.HasSuffix(e.Name(), listExtension) {
			data, err := readShared(f.state(e.Name()))
			if err != nil {
				return nil, input.FileError(f.state(e.Name()), err)
			}
			names = append(names, strings.Split(string(data), nameEnd)...)
		}
	}
	slices.Sort(names)
	return slices.DeleteFunc(slices.Compact(names), func(name string) bool { return name == "" }), nil
}
