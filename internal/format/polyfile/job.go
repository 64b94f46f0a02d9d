// Package polyfile reads and writes the H-representations of cddlib and lrslib
// (.ine) and of PORTA (.ieq). It also reads their V-representations (.ext, .poi)
// and multi-objective linear programs (.vlp), and writes .ext files.
//
// The readers follow those programs, and skip nothing in silence: what they do not use gets a note, and what could be
// read in two ways is refused. The file for each format has its cases, and options.go has most of those for
// .ine and .ext files.
//
// A new format is a file that returns a [Job], and a case in formatOf.
package polyfile

import (
	"errors"
	"fmt"
	"math/big"
	"regexp"
	"strconv"
	"strings"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/polyhedron"
	"github.com/causalent/causalent/internal/project/cone"
)

// Job is a system with what its file says to do. Variables are numbered from 0.
type Job struct {
	polyhedron.System
	// At most one of these is not nil. Eliminate is in the order to be taken.
	Keep, Eliminate []int
	// Bounds are PORTA's LOWER_BOUNDS and UPPER_BOUNDS. PORTA uses them to
	// enumerate integer points, and not as part of the system.
	Bounds []cone.Constraint
	// Porta says that the file was an .ieq or a .poi file.
	Porta bool
	// Hull says that the file was a V-representation. The system then says that the
	// coordinates are a mixture of its generators.
	Hull bool
	// Auxiliaries is how many of the last variables only serve to describe the set,
	// and are never kept: the weights of a mixture, or all but a .vlp file's objectives.
	Auxiliaries int
	// Valid is PORTA's VALID point, or one that a V-representation lists, or nil. It
	// may be no solution.
	Valid []*big.Rat
	// Notes name what was skipped, each with its file and line.
	Notes []string
}

// Coordinates returns how many of the first variables are those of the set that the file describes.
func (job *Job) Coordinates() int { return len(job.Variables) - job.Auxiliaries }

// Limits on a system, checked before anything is allocated.
const (
	MaxVariables = 1 << 16
	MaxEntries   = 1 << 25
	// An exponent lets a few bytes stand for a long number.
	maxBits = 1 << 31
	// Past this many, notes are only counted.
	maxNotes = 10
)

var (
	portaStart   = input.Pattern(`(?mi)^\s*DIM\s*=`)
	portaSection = input.Pattern(`(?mi)^\s*(?:INEQUALITIES|CONV|CONE)_SECTION\s*$`)
	ineStart     = input.Pattern(`(?mi)^\s*begin\b|\sbegin\s+[0-9*]`)
)

// Read reads every format, telling them apart by content. file labels errors.
func Read(file string, data []byte) (*Job, error) {
	text, err := input.Decode(data)
	if err != nil {
		return nil, input.At(file, 0, err)
	}
	r := &reader{file: file, rest: text}
	job, err := formatOf(text)(r)
	if err != nil {
		// An error that names no line of its own is about the line where the reader stopped.
		return nil, input.At(file, max(r.line, 1), err)
	}
	job.Notes = r.notes
	if r.noted > maxNotes {
		job.Notes = append(job.Notes, fmt.Sprintf("%s: and %d more such notes", file, r.noted-maxNotes))
	}
	return job, nil
}

// formatOf returns the function that reads a text.
func formatOf(text string) func(*reader) (*Job, error) {
	// A pattern is slow on a long file, so it is tried only if its keyword is there.
	lower := strings.ToLower(text)
	has := func(keyword string, pattern func() *regexp.Regexp) bool {
		return strings.Contains(lower, keyword) && pattern().MatchString(text)
	}
	switch {
	case has("vlp", vlpStart):
		return readVlp
	case has("_section", portaSection):
		return readIeq
	case has("dim", portaStart) && !has("begin", ineStart): // the title of an .ine file may start with "dim ="
		return readIeq
	}
	return readIne
}

func checkSize(rows, variables int) error {
	if variables > MaxVariables || rows > MaxEntries/(variables+1) {
		return fmt.Errorf("%d rows in %d variables are beyond the limits of %d variables and %d entries",
			rows, variables, MaxVariables, MaxEntries)
	}
	return nil
}

// bound returns sign × (variable i - limit) ≥ 0. A nil limit is 0.
func bound(i int, limit *big.Rat, sign int64) cone.Constraint {
	row := exact.Unit(i + 1)
	if limit != nil {
		// x - p/q has the sign of qx - p, and column 0 holds the constant.
		row = exact.Combine(exact.FromBig(limit.Denom()), row, exact.FromBig(limit.Num()).Neg(), exact.Unit(0))
	}
	return cone.Constraint{Row: row.Scale(exact.NewInt(sign))}
}

// Numbered returns the names x1, x2, … of n variables.
func Numbered(n int) []string { return numbered("x", n) }

func numbered(prefix string, n int) []string {
	names := make([]string, n)
	for i := range names {
		names[i] = prefix + strconv.Itoa(i+1)
	}
	return names
}

// Indices reads distinct numbers from 1 to n, and returns them from 0. noun says
// what they number.
func Indices(words []string, n int, noun string) ([]int, error) {
	indices := []int{} // not nil, since an empty list is still a list
	seen := map[int]bool{}
	for _, word := range words {
		i, err := strconv.Atoi(word)
		switch {
		case err != nil && !errors.Is(err, strconv.ErrRange):
			return nil, fmt.Errorf("%s is not the number of a %s", input.Excerpt(word), noun)
		case i < 1 || i > n:
			return nil, fmt.Errorf("%s %.30s is out of range: they run from 1 to %d", noun, word, n)
		case seen[i]:
			return nil, fmt.Errorf("%s %d is listed twice", noun, i)
		}
		seen[i] = true
		indices = append(indices, i-1)
	}
	return indices, nil
}
