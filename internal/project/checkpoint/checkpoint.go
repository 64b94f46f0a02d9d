// Package checkpoint stores what the engines have proved about one problem, so
// that a later run can go on from there.
//
// The file is JSON with "format": "causalent-checkpoint", a version, the problem (a SHA-256 of the system, its kept
// columns and its symmetries), the [State], and the state's sha256. That checksum finds damage, not forgery. Version 2
// adds the state's symmetries and classes, and a file that needs neither is written as version 1.
//
// Elimination resumes after its last whole step. The hull methods keep every LP's answer, one row for each symmetry
// class, and rebuild their current cone from those; a walk also keeps which rays it has visited. The hull of stated
// generators keeps one facet of each class, and which classes it has visited. A visit that was under way is repeated,
// and so is a hull that is not done by classes.
package checkpoint

import (
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"slices"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/file/save"
	"github.com/causalent/causalent/internal/project/cone"
)

const (
	format  = "causalent-checkpoint"
	version = 2
	maxSize = 4 << 30 // bytes; the file is read whole, so a wrong path must not fill the memory
)

// State is in the columns of the cone.Problem, which do not depend on how it is
// reduced.
type State struct {
	// Steps are those of the elimination, and Rows the system after them.
	Steps []Step `json:"steps"`
	Rows  []Row  `json:"rows"`
	Inner Hull   `json:"inner"`
	Outer Hull   `json:"outer"`

	// The rest came with version 2.

	// Symmetries, if any were found, are those under which Inner and Outer hold. Each has the image of
	// every kept column that the presolve leaves.
	Symmetries [][]Row `json:"symmetries,omitempty"`
	Classes    *Walk   `json:"classes,omitempty"`
}

// Walk is the findings of the hull of the generators: one facet of each class. They are in the
// columns of the problem that was asked, even if the other methods work on its polar.
type Walk struct {
	Visited []Row `json:"visited"`
	Pending []Row `json:"pending"`
	// Group is a digest of the symmetries under which the classes were visited.
	Group string `json:"group"`
}

// version returns the oldest that has all the state, so that older releases read what they can.
func (s State) version() int {
	if len(s.Symmetries) == 0 && s.Classes == nil {
		return 1
	}
	return version
}

// Step is one elimination step, with its statistics.
type Step struct {
	Column   int     `json:"column"`
	Produced int     `json:"produced"`
	Kept     int     `json:"kept"`
	Tests    int     `json:"tests"`
	Seconds  float64 `json:"seconds"`
}

// Hull is the findings of one hull method.
type Hull struct {
	Cuts      []Row `json:"cuts"`
	Confirmed []Row `json:"confirmed"`
	Reached   []Row `json:"reached"`
	Visited   []Row `json:"visited"`
}

type file struct {
	Format  string `json:"format"`
	Version int    `json:"version"`
	Problem string `json:"problem"`
	// SHA256 is of the state's compact encoding, so spacing does not matter.
	SHA256 string `json:"sha256"`
	State  State  `json:"state"`
}

// Identify returns a digest of all that a state depends on.
func Identify(p *cone.Problem) string {
	h := sha256.New()
	_, _ = fmt.Fprintf(h, "%q\n%v\n%v\n", p.Names, p.Keep, p.Symmetries) // a hash takes everything
	// Neither the order of the rows nor their repetition changes the problem.
	for _, rows := range [][]exact.Row{p.Equalities, p.Inequalities} {
		for _, row := range slices.SortedFunc(slices.Values(exact.Distinct(rows)), exact.Compare) {
			_, _ = h.Write(Row(row).appendTo(nil))
		}
		_, _ = h.Write([]byte{'\n'})
	}
	return hex.EncodeToString(h.Sum(nil))
}

func (s State) digest() (string, error) {
	text, err := json.Marshal(s)
	sum := sha256.Sum256(text)
	return hex.EncodeToString(sum[:]), err
}

// Save replaces the file at path.
func Save(path, problem string, s State) error {
	sum, err := s.digest()
	if err != nil {
		return err
	}
	data, err := json.Marshal(file{Format: format, Version: s.version(), Problem: problem, SHA256: sum, State: s})
	if err != nil {
		return err
	}
	return save.File(path, append(data, '\n'))
}

// Load returns the state at path, which is empty if there is no such file.
func Load(path, problem string) (State, error) {
	if _, err := os.Stat(path); errors.Is(err, fs.ErrNotExist) {
		return State{}, nil
	}
	data, err := input.ReadFile(path, maxSize)
	if err != nil {
		return State{}, err
	}
	var f file
	err = input.DecodeJSON(data, format, version, func(d *json.Decoder) error { return d.Decode(&f) })
	if err == nil {
		err = f.check(problem)
	}
	return f.State, Refuse(path, err)
}

// check reports whether the file is undamaged and belongs to the problem. The rows in it
// are taken as proved, so nothing else stands between a wrong file and a wrong result.
func (f *file) check(problem string) error {
	if sum, err := f.State.digest(); err != nil || sum != f.SHA256 {
		return errors.New("the checkpoint is damaged: its checksum is wrong")
	}
	// The checksum does not cover the version.
	if own := f.State.version(); f.Version != own {
		return fmt.Errorf("the checkpoint is damaged: it has version %d, but the fields of version %d", f.Version, own)
	}
	if f.Problem != problem {
		return errors.New("the checkpoint belongs to another problem")
	}
	return nil
}

// Refuse reports why the checkpoint at path cannot be used. nil stays nil.
func Refuse(path string, cause error) error {
	if cause == nil {
		return nil
	}
	e, _ := errors.AsType[*input.Error](input.At(path, 0, cause))
	e.Cause += "; it is left as it is: remove it, or name another file"
	return e
}

// Foreign reports whether path holds a checkpoint of another problem than p.
func Foreign(path string, p *cone.Problem) bool {
	data, err := input.ReadFile(path, maxSize)
	if err != nil {
		return false
	}
	text, err := input.DecodeVerbatim(data)
	if err != nil {
		return false
	}
	// A file that cannot be read is not foreign: Load will say what is wrong with it.
	var head struct{ Problem string }
	if err := json.Unmarshal([]byte(text), &head); err != nil {
		return false
	}
	return head.Problem != Identify(p)
}
