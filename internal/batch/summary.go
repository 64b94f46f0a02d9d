package batch

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strconv"

	"github.com/causalent/causalent/internal/file/save"
	"github.com/causalent/causalent/internal/report"
)

// Tally counts specs by status.
type Tally map[Status]int

func (t Tally) String() string {
	return fmt.Sprintf("%d done, %d stopped, %d failed, %d pending", t[Done], t[Stopped], t[Failed], t[Pending])
}

func (f Folder) summaryPath() string { return filepath.Join(f.dir, "summary.csv") }

// maxRewrites keeps a shard from chasing for ever the records that others write.
const maxRewrites = 20

// Summarise writes summary.csv for the whole folder.
//
// Shards need no lock for this. Each reads the records again after writing, and
// repeats if they have changed; so the last to write has seen them all.
func (f Folder) Summarise() (Tally, error) {
	var written []byte
	for range maxRewrites {
		text, tally, err := f.summary()
		if err != nil || bytes.Equal(text, written) {
			return tally, err
		}
		if err := f.saveSummary(text); err != nil {
			return tally, err
		}
		written = text
	}
	// Records keep coming, so their writer is still running, and will summarise.
	_, tally, err := f.summary()
	return tally, err
}

// saveSummary leaves a true summary or none, as an outdated one would be believed.
func (f Folder) saveSummary(text []byte) error {
	path := f.summaryPath()
	err := save.File(path, text)
	if err == nil || errors.Is(err, save.ErrReadOnly) {
		return err
	}
	old, readErr := readShared(path)
	if readErr != nil || bytes.Equal(old, text) {
		return err
	}
	if os.Remove(path) != nil {
		_ = os.Truncate(path, 0) // the folder is read-only
	}
	return err
}

func (f Folder) summary() ([]byte, Tally, error) {
	names, err := f.Names()
	if err != nil {
		return nil, nil, err
	}
	tally := Tally{}
	rows := [][]string{summaryHeading}
	for _, name := range names {
		r, err := f.Record(name)
		if err != nil {
			return nil, nil, err
		}
		tally[r.Status]++
		rows = append(rows, summaryRow(name, r))
	}
	return report.CSV(rows), tally, nil
}

var summaryHeading = []string{
	"name", "status", "seconds", "equalities", "inequalities", "causal", "classes", "constrained", "cone", "note",
}

func summaryRow(name string, r Record) []string {
	seconds := ""
	if r.Status != Pending {
		seconds = fmt.Sprintf("%.3f", r.Seconds)
	}
	// The counts of a partial list would be taken for those of the cone.
	if r.Status != Done {
		return []string{name, string(r.Status), seconds, "", "", "", "", "", "", r.Note}
	}
	return []string{
		name, string(r.Status), seconds,
		strconv.Itoa(r.Equalities), strconv.Itoa(r.Inequalities), strconv.Itoa(r.Causal), strconv.Itoa(r.Classes),
		report.YesOrNo(r.Constrained), r.Cone, r.Note,
	}
}
