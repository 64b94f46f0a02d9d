package batch

import (
	"encoding/json"
	"errors"
	"io/fs"
	"syscall"

	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/file/save"
)

const (
	recordFormat  = "causalent-batch-record"
	recordVersion = 1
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

// Record returns a spec's record. One that is missing or damaged, or whose result
// is, reads as pending. Only one from a later release is an error.
func (f Folder) Record(name string) (Record, error) {
	path := f.state(name + recordExtension)
	data, err := readShared(path)
	// Another node keeps replacing this record. That must not stop the shard that only summarises it.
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
	// The record is believed only while the result is the very file that it describes.
	if result, err := readShared(f.ResultPath(name)); err != nil || hash(result) != r.Result {
		return Record{Spec: r.Spec, Status: Pending, Note: "the result file is missing or was changed"}, nil
	}
	return r, nil
}

func (f Folder) saveRecord(name string, r Record) error {
	r.Format = recordFormat
	r.Version = recordVersion
	data, err := json.Marshal(r)
	if err != nil {
		return err
	}
	return save.File(f.state(name+recordExtension), append(data, '\n'))
}
