package batch

import (
	"bytes"
	"encoding/json"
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
	recordFormat    = "causalent-batch-record"
	recordVersion   = 1
)

// Status is how far a spec has come.
type Status string

// The statuses.
const (
	Done    Status = "done"
	Stopped Status = "stopped" // by time, memory or a signal; a rerun goes on
	Failed  Status = "failed"
	Pending Status = "pending"
)

// Record is what is known of one spec.
type Record struct {
	Format  string `json:"format"`
	Version int    `json:"version"`
	Spec    string `json:"spec"`   // a digest
	Result  string `json:"result"` // a digest of the file, if there is one
	Status  Status `json:"status"`
	// Seconds add up over the runs that worked on this version of the spec.
	Seconds      float64 `json:"seconds"`
	Equalities   int     `json:"equalities"`
	Inequalities int     `json:"inequalities"`
	Causal       int     `json:"causal"`
	Classes      int     `json:"classes"`
	Constrained  bool    `json:"constrained"`
	Cone         string  `json:"cone"`
	Note         string  `json:"note"`
}

// Open creates the folder if need be, and checks that it can be written.
func Open(dir string) (Folder, error) {
	f := Folder{dir}
	// The state folder is made before any summary, so this order is safe among shards.
	old, _ := os.ReadFile(f.summaryPath())
	if _, err := os.Stat(f.state("")); err != nil && len(old) > 0 && !bytes.HasPrefix(old, []byte("name,status,seconds,")) {
		return f, input.FileError(f.summaryPath(), errors.New("this is not the summary of a batch, and would be replaced; choose another folder"))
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

func diskFull(err error) bool {
	return errors.Is(err, syscall.ENOSPC) || errors.Is(err, syscall.EDQUOT)
}

// sweep removes the temporary files of killed processes. A live one's is never this old.
func (f Folder) sweep() {
	for _, place := range []string{f.dir, f.state("")} {
		entries, _ := os.ReadDir(place)
		for _, e := range entries {
			if !strings.HasPrefix(e.Name(), save.TemporaryPrefix) {
				continue
			}
			if info, err := e.Info(); err == nil && time.Since(info.ModTime()) > 24*time.Hour {
				_ = os.Remove(filepath.Join(place, e.Name()))
			}
		}
	}
}

func (f Folder) state(name string) string { return filepath.Join(f.dir, StateFolder, name) }

// ResultPath returns the place of a spec's list.
func (f Folder) ResultPath(name string) string { return filepath.Join(f.dir, name+resultExtension) }

// A changed spec gets a checkpoint of its own.
func (f Folder) checkpointPath(name, digest string) string {
	return f.state(fmt.Sprintf("%s.%.12s.checkpoint", name, digest))
}

// Record returns a spec's record. One that is missing or damaged, or whose result
// is, reads as pending. Only one from a later release is an error.
func (f Folder) Record(name string) (Record, error) {
	path := f.state(name + recordExtension)
	data, err := readShared(path)
	if errors.Is(err, syscall.ESTALE) {
		return Record{Status: Pending, Note: "the record could not be read: " + syscall.ESTALE.Error()}, nil
	}
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return Record{Status: Pending}, input.FileError(path, err)
	}
	var r Record
	if json.Unmarshal(data, &r) != nil || r.Format != recordFormat {
		return Record{Status: Pending}, nil
	}
	if r.Version > recordVersion {
		return Record{Status: Pending}, input.FileError(path, errors.New("a later release wrote this batch folder"))
	}
	if r.Result == "" {
		return r, nil
	}
	if result, err := readShared(f.ResultPath(name)); err != nil || hash(result) != r.Result {
		return Record{Spec: r.Spec, Status: Pending, Note: "the result file is missing or was changed"}, nil
	}
	return r, nil
}

func (f Folder) saveRecord(name string, r Record) error {
	r.Format, r.Version = recordFormat, recordVersion
	data, err := json.Marshal(r)
	if err != nil {
		return err
	}
	return save.File(f.state(name+recordExtension), append(data, '\n'))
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

// register makes the folder remember the jobs' names, so that those not yet run
// are in every later summary. File names cannot hold a slash.
func (f Folder) register(jobs []Job) error {
	var names []byte
	for _, j := range jobs {
		names = append(append(names, j.Name...), "/\n"...)
	}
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
			names = append(names, strings.Split(string(data), "/\n")...)
		}
	}
	slices.Sort(names)
	return slices.DeleteFunc(slices.Compact(names), func(name string) bool { return name == "" }), nil
}
