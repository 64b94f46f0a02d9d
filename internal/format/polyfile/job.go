// Package polyfile reads and writes the H-representations of cddlib and lrslib
// (.ine) and of PORTA (.ieq). It also reads multi-objective linear programs
// (.vlp) and writes V-representations (.ext).
package polyfile

import (
	"errors"
	"fmt"
	"math/big"
	"regexp"
	"strconv"
	"strings"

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
	// Porta says that the file was an .ieq file.
	Porta bool
	// Objectives is how many of the first variables are those of a .vlp file's
	// image, or 0 for another format.
	Objectives int
	// Valid is PORTA's VALID point, or nil. It may be no solution.
	Valid []*big.Rat
	// Notes name what was skipped, each with its file and line.
	Notes []string
}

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
	portaSection = input.Pattern(`(?mi)^\s*INEQUALITIES_SECTION\s*$`)
	ineStart     = input.Pattern(`(?mi)^\s*begin\b|\sbegin\s+[0-9*]`)
)

// Read reads every format, telling them apart by content. file labels errors.
func Read(file string, data []byte) (*Job, error) {
	text, err := input.Decode(data)
	if err != nil {
		return nil, input.At(file, 0, err)
	}
	read := readIne
	// A pattern is slow on a long file, so it is tried only if its keyword is there.
	lower := strings.ToLower(text)
	has := func(keyword string, pattern func() *regexp.Regexp) bool {
		return strings.Contains(lower, keyword) && pattern().MatchString(text)
	}
	if has("vlp", vlpStart) {
		read = readVlp
	} else if has("inequalities_section", portaSection) || has("dim", portaStart) && !has("begin", ineStart) {
		read = readIeq
	}
	r := &reader{file: file, rest: text}
	job, err := read(r)
	if err != nil {
		return nil, input.At(file, max(r.line, 1), err)
	}
	if job.Notes = r.notes; r.noted > maxNotes {
		job.Notes = append(job.Notes, fmt.Sprintf("%s: and %d more such notes", file, r.noted-maxNotes))
	}
	return job, nil
}

// reader hands out lines, and knows which it is on.
type reader struct {
	file  string
	rest  string
	line  int
	bits  int
	notes []string
	noted int
}

// note remarks on the current line.
func (r *reader) note(text string) {
	if r.noted++; r.noted <= maxNotes {
		r.notes = append(r.notes, (&input.Error{File: r.file, Line: r.line, Cause: text}).Error())
	}
}

// nextText returns the next line that is not blank.
func (r *reader) nextText() (string, bool) {
	for r.rest != "" {
		var line string
		line, r.rest, _ = strings.Cut(r.rest, "\n")
		r.line++
		if line = strings.TrimSpace(line); line != "" {
			return line, true
		}
	}
	return "", false
}

// next returns the next line that is not blank or a comment.
func (r *reader) next() (string, bool) {
	for {
		if line, ok := r.nextText(); !ok || !isComment(line) || isHeader(strings.Fields(line)) {
			return line, ok
		}
	}
}

// words splits a line, without any comment at its end.
func words(line string) []string {
	all := strings.Fields(line)
	for i, word := range all {
		if isComment(word) && !isHeader(all[i:]) {
			return all[:i]
		}
	}
	return all
}

func notInteger(word string) bool {
	_, err := strconv.Atoi(word)
	return err != nil && !errors.Is(err, strconv.ErrRange)
}

func isComment(word string) bool { return word[0] == '*' || word[0] == '#' }

// number reads a whole word as a signed integer, fraction or decimal. It
// returns nil for 0, so that sparse rows stay small.
func (r *reader) number(word string) (*big.Rat, error) {
	if v, err := strconv.ParseInt(word, 10, 64); err == nil {
		if v == 0 {
			return nil, nil
		}
		return new(big.Rat).SetInt64(v), nil
	}
	s := input.Scanner{Rest: word}
	negative := s.Sign()
	v, err := s.Number()
	switch {
	case err != nil:
		return nil, err
	case v != nil && s.Take(","):
		return nil, fmt.Errorf("%s has a comma: separate entries by spaces, and write decimals with a point", input.Excerpt(word))
	case v == nil || !s.Done():
		return nil, fmt.Errorf("%s is not a number", input.Excerpt(word))
	case negative:
		v.Neg(v)
	}
	return v, r.account(v)
}

func (r *reader) account(v *big.Rat) error {
	if r.bits += v.Num().BitLen() + v.Denom().BitLen(); r.bits >= maxBits-1 {
		return errors.New("the numbers take more than the limit of 256 MiB")
	}
	return nil
}

func checkSize(rows, variables int) error {
	if variables > MaxVariables || rows > MaxEntries/(variables+1) {
		return fmt.Errorf("%d rows in %d variables are beyond the limits of %d variables and %d entries", rows, variables, MaxVariables, MaxEntries)
	}
	return nil
}

// Numbered returns the names x1, x2, … of n variables.
func Numbered(n int) []string {
	names := make([]string, n)
	for i := range names {
		names[i] = "x" + strconv.Itoa(i+1)
	}
	return names
}

// Indices reads distinct numbers from 1 to n, and returns them from 0. noun says
// what they number.
func Indices(words []string, n int, noun string) ([]int, error) {
	indices, seen := []int{}, map[int]bool{}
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
		indices, seen[i] = append(indices, i-1), true
	}
	return indices, nil
}
