package polyfile

// The .ieq format of PORTA: DIM = n, then sections that each start with a keyword, then END. poi.go reads
// the sections that only a .poi file has.

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/project/cone"
)

var (
	dimLine  = input.Pattern(`^(?i)DIM\s*=\s*([0-9]+)\s*(?:#.*)?$`)
	label    = input.Pattern(`^\(([^)]*)\)`)
	slash    = input.Pattern(`\s*/\s*`)
	relation = input.Pattern(`^(?:\([^)]*\))?[-+*/.0-9xX\s]+(?:[<>=]+|≤|≥)[-+*/.0-9xX\s]+(?:#.*)?$`)
	variable = input.Pattern(`^[xX]([0-9]+)`)

	sections = []string{
		"VALID", "LOWER_BOUNDS", "UPPER_BOUNDS", "ELIMINATION_ORDER", "INEQUALITIES_SECTION",
		"COMMENT", "CONV_SECTION", "CONE_SECTION", "END",
	}
)

// ieqReader reads an .ieq or a .poi file line by line.
type ieqReader struct {
	*reader
	job     *Job
	hasDim  bool
	section string // the keyword of the current one, or ""
	seen    map[string]bool

	firstSection string      // that is no comment; it tells the two formats apart
	generators   []generator // of a .poi file
}

func readIeq(lines *reader) (*Job, error) {
	r := ieqReader{reader: lines, job: &Job{Porta: true}, seen: map[string]bool{}}
	for r.section != "END" {
		line, ok := r.next()
		if !ok {
			return nil, errors.New("the file stops before the line END")
		}
		if err := r.readLine(line); err != nil {
			return nil, err
		}
	}
	if listsGenerators(r.firstSection) {
		return r.hullJob()
	}
	return r.job, nil
}

func (r *ieqReader) readLine(line string) error {
	first := strings.Fields(line)[0]
	keyword := strings.ToUpper(first)
	if strings.HasPrefix(first, "COMMENT") { // PORTA looks no further
		keyword = "COMMENT"
	}
	dim := dimLine().FindStringSubmatch(line)
	switch {
	case dim != nil && !r.hasDim:
		return r.readDim(dim[1])
	case r.section == "COMMENT" && !slices.Contains(sections, line):
		// Only a keyword alone on its line ends a comment. A line that looks as if it were meant to count gets a note.
		startsWithKeyword := first != "COMMENT" && slices.Contains(sections, first)
		if startsWithKeyword || relation().MatchString(line) || r.looksLikeGenerator(line) {
			r.note(input.Excerpt(line) + " is skipped: as in PORTA, a COMMENT lasts until a keyword alone on its line")
		}
		return nil
	case slices.Contains(sections, keyword):
		return r.startSection(keyword, words(line)[1:])
	case r.section == "INEQUALITIES_SECTION":
		return r.readRelation(line)
	case listsGenerators(r.section):
		return r.readGenerator(line)
	}
	return fmt.Errorf("expected DIM or a keyword at %s%s", input.Excerpt(line), input.Suggest(first, sections))
}

func (r *ieqReader) readDim(digits string) error {
	n, _ := strconv.Atoi(digits) // too large a number reads as the largest
	if err := checkSize(0, n); err != nil {
		return err
	}
	r.job.Variables = Numbered(n)
	r.hasDim = true
	r.section = "" // DIM also ends a comment
	return nil
}

// startSection acts on a keyword. rest holds the words after it on its line.
func (r *ieqReader) startSection(keyword string, rest []string) error {
	r.section = keyword
	switch {
	case keyword == "COMMENT":
		return nil
	case !r.hasDim:
		return errors.New("the file must start with DIM = the number of variables")
	case keyword == "END":
		r.noteRest(rest)
		return nil
	}
	if err := r.checkKind(keyword); err != nil {
		return err
	}
	// A list may come again, as it must after a comment.
	switch {
	case keyword == "INEQUALITIES_SECTION":
		if len(rest) > 0 {
			return errors.New("the inequalities start on the line after INEQUALITIES_SECTION")
		}
		return nil
	case listsGenerators(keyword):
		if len(rest) > 0 {
			return fmt.Errorf("the list starts on the line after %s", keyword)
		}
		r.seen[keyword] = true
		return nil
	case r.seen[keyword]:
		return fmt.Errorf("%s is given twice", keyword)
	}
	r.seen[keyword] = true
	return r.readValues(rest)
}

// noteRest remarks once on whatever follows END, such as a validity table.
func (r *ieqReader) noteRest(sameLine []string) {
	rest := strings.Join(sameLine, " ")
	if rest == "" {
		rest, _ = r.next()
	}
	if rest != "" {
		r.note("everything after END is skipped, from " + input.Excerpt(rest))
	}
}

// unlabelled drops the brackets that may start a line. PORTA allows any text in
// them, which could be meant as a term.
func (r *ieqReader) unlabelled(line string) string {
	m := label().FindStringSubmatch(line)
	if m == nil {
		return line
	}
	if strings.Trim(m[1], "0123456789 \t") != "" {
		r.note(input.Excerpt(m[0]) + " is skipped: as in PORTA, brackets that start a line are its label")
	}
	return line[len(m[0]):]
}

// valueWords splits a line into values. Spaces around a slash do not split a fraction.
func valueWords(line string) []string { return words(slash().ReplaceAllString(line, "/")) }

// readValues reads a section that has one value for each variable. They follow the keyword, or fill the next line.
func (r *ieqReader) readValues(values []string) error {
	n := len(r.job.Variables)
	if len(values) == 0 && n > 0 {
		line, _ := r.next()
		values = valueWords(r.unlabelled(line))
	}
	if len(values) != n {
		return fmt.Errorf("%s needs %d values, not %d", r.section, n, len(values))
	}
	switch r.section {
	case "ELIMINATION_ORDER":
		return r.readOrder(values)
	case "LOWER_BOUNDS":
		return r.readBounds(values, 1)
	case "UPPER_BOUNDS":
		return r.readBounds(values, -1)
	}
	return r.readValid(values)
}

// readBounds adds sign × (variable - value) ≥ 0 for each variable.
func (r *ieqReader) readBounds(values []string, sign int64) error {
	if err := checkSize(len(values), len(values)); err != nil {
		return err
	}
	for i, word := range values {
		limit, err := r.number(word)
		if err != nil {
			return err
		}
		r.job.Bounds = append(r.job.Bounds, bound(i, limit, sign))
	}
	return nil
}

func (r *ieqReader) readValid(values []string) error {
	for _, word := range values {
		v, err := r.number(word)
		if err != nil {
			return err
		}
		r.job.Valid = append(r.job.Valid, cmp.Or(v, new(big.Rat)))
	}
	return nil
}

// readOrder reads each variable's turn, or 0 for one that is kept.
func (r *ieqReader) readOrder(values []string) error {
	var turns []string
	var variables []int
	for i, word := range values {
		if word != "0" {
			turns = append(turns, word)
			variables = append(variables, i)
		}
	}
	// k distinct turns from 1 to k leave no gap.
	order, err := Indices(turns, len(turns), "turn")
	if err != nil {
		return fmt.Errorf("in ELIMINATION_ORDER: %w", err)
	}
	r.job.Eliminate = make([]int, len(order))
	for k, turn := range order {
		r.job.Eliminate[turn] = variables[k]
	}
	return nil
}

// readRelation reads a line such as "(1) 2x1 - x3 <= 1/2". Either side may have variables and constants.
func (r *ieqReader) readRelation(line string) error {
	n := len(r.job.Variables)
	if err := checkSize(len(r.job.Constraints)+1, n); err != nil {
		return err
	}
	s := &input.Scanner{Rest: r.unlabelled(line)}
	entries := make([]*big.Rat, n+1) // of the left side minus the right, the constant first
	if err := r.readSide(s, entries, false); err != nil {
		return err
	}
	var atLeast, equality bool
	switch {
	case s.Take("<=", "=<", "≤"):
	case s.Take(">=", "=>", "≥"):
		atLeast = true
	case s.Take("==", "="):
		equality = true
	default:
		return s.Expected("+, -, <=, >= or ==")
	}
	if err := r.readSide(s, entries, true); err != nil {
		return err
	}
	if !s.Done() && !s.Take("#") {
		return s.Expected("the end of the line")
	}
	// A row says that it is at least 0. An equality is turned like <=, which is how Ieq writes it back.
	row := exact.FromRats(entries)
	if !atLeast {
		row = row.Neg()
	}
	r.job.Constraints = append(r.job.Constraints, cone.Constraint{Row: row, Equality: equality})
	return nil
}

// readSide adds a sum of terms to entries, or subtracts it.
func (r *ieqReader) readSide(s *input.Scanner, entries []*big.Rat, subtract bool) error {
	negative := s.Sign() // only the first term may have no sign
	for {
		column, v, err := readTerm(s, len(r.job.Variables))
		if err != nil {
			return err
		}
		if negative != subtract {
			v.Neg(v)
		}
		if entries[column] != nil {
			v.Add(v, entries[column])
		}
		entries[column] = v
		if err := r.account(v); err != nil {
			return err
		}
		var more bool
		negative, more = s.TakeSign()
		if !more {
			return nil
		}
	}
}

// readTerm reads an unsigned term in n variables: 3, x2, 3x2 or 3*x2. The column of a constant is 0.
func readTerm(s *input.Scanner, n int) (column int, coefficient *big.Rat, err error) {
	coefficient, err = s.Number()
	if err != nil {
		return 0, nil, err
	}
	needsVariable := coefficient == nil || s.Take("*")
	s.SkipSpace()
	match := variable().FindStringSubmatch(s.Rest)
	if match == nil && needsVariable {
		return 0, nil, s.Expected("a number or a variable such as x1")
	}
	if match == nil {
		return 0, coefficient, nil
	}
	index, err := Indices(match[1:], n, "variable")
	if err != nil {
		return 0, nil, err
	}
	s.Rest = s.Rest[len(match[0]):]
	if coefficient == nil {
		coefficient = big.NewRat(1, 1)
	}
	return index[0] + 1, coefficient, nil
}
