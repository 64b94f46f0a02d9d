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

// Summarise writes summary.csv for the whole folder.
//
// Shards need no lock for this. Each reads the records again after writing, and
// repeats if they have changed; so the last to write has seen them all.
func (f Folder) Summarise() (Tally, error) {
	var written []byte
	for range 20 {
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
	if old, unread := readShared(path); unread == nil && !bytes.Equal(old, text) && os.Remove(path) != nil {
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
	rows := [][]string{{"name", "status", "seconds", "equalities", "inequalities", "causal", "classes", "constrained", "cone", "note"}}
	for _, name := range names {
		r, err := f.Record(name)
		if err != nil {
			return nil, nil, err
		}
		tally[r.Status]++
		row := make([]string, len(rows[0]))
		row[0], row[1], row[9] = name, string(r.Status), r.Note
		if r.Status != Pending {
			row[2] = fmt.Sprintf("%.3f", r.Seconds)
		}
		// The counts of a partial list would be taken for those of the cone.
		if r.Status == Done {
			for i, n := range []int{r.Equalities, r.Inequalities, r.Causal, r.Classes} {
				row[3+i] = strconv.Itoa(n)
			}
			row[7], row[8] = map[bool]string{true: "yes", false: "no"}[r.Constrained], r.Cone
		}
		rows = append(rows, row)
	}
	return report.CSV(rows), tally, nil
}
