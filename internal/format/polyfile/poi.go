package polyfile

// The .poi format of PORTA. It is laid out as an .ieq file is, but has the points under CONV_SECTION and the rays under
// CONE_SECTION, one a line. A line of the polyhedron is written as two opposite rays.

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/file/input"
)

func listsGenerators(section string) bool {
	return section == "CONV_SECTION" || section == "CONE_SECTION"
}

// checkKind refuses a section of an .ieq file and one of a .poi file together, as PORTA does.
func (r *ieqReader) checkKind(section string) error {
	if r.firstSection == "" {
		r.firstSection = section
	}
	if listsGenerators(section) != listsGenerators(r.firstSection) {
		return fmt.Errorf("%s cannot be used with %s: a .poi file has only points and rays, and an .ieq file has none",
			section, r.firstSection)
	}
	return nil
}

// coordinateWords splits a line with no label into values. A comment needs no space before its #.
func coordinateWords(line string) []string {
	line, _, _ = strings.Cut(line, "#")
	return valueWords(line)
}

// looksLikeGenerator reports whether a line of a comment could be meant as a point or a ray.
func (r *ieqReader) looksLikeGenerator(line string) bool {
	mayBePoi := r.firstSection == "" || listsGenerators(r.firstSection)
	if !mayBePoi || len(r.job.Variables) == 0 {
		return false
	}
	values := coordinateWords(label().ReplaceAllString(line, ""))
	isText := func(word string) bool { return strings.Trim(word, "+-./0123456789") != "" }
	return len(values) == len(r.job.Variables) && !slices.ContainsFunc(values, isText)
}

// readGenerator reads a line such as "(1) 3 -1/2 0".
func (r *ieqReader) readGenerator(line string) error {
	n := len(r.job.Variables)
	if err := checkGenerators(len(r.generators)+1, n); err != nil {
		return err
	}
	entries := []*big.Rat{nil}
	if r.section == "CONV_SECTION" {
		entries[0] = big.NewRat(1, 1)
	}
	for k, word := range coordinateWords(r.unlabelled(line)) {
		v, err := r.number(word)
		if err != nil && k == 0 {
			return fmt.Errorf("%w%s", err, input.Suggest(word, sections))
		}
		if err != nil {
			return err
		}
		entries = append(entries, v)
	}
	if len(entries) != n+1 {
		return fmt.Errorf("a line of %s needs %d values, not %d", r.section, n, len(entries)-1)
	}
	r.generators = append(r.generators, generator{row: exact.FromRats(entries)})
	return nil
}

// hullJob returns the job of a .poi file that has been read.
func (r *ieqReader) hullJob() (*Job, error) {
	if len(r.generators) == 0 && r.seen["CONE_SECTION"] {
		return nil, errors.New("a CONE_SECTION with no ray and no point may be the origin or the empty set: " +
			"list the origin under CONV_SECTION, or leave only an empty CONV_SECTION")
	}
	job := mixtures(r.generators, len(r.job.Variables))
	job.Porta = true
	return job, nil
}
