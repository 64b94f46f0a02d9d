package polyfile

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

	sections = []string{"VALID", "LOWER_BOUNDS", "UPPER_BOUNDS", "ELIMINATION_ORDER", "INEQUALITIES_SECTION", "COMMENT", "CONV_SECTION", "CONE_SECTION", "END"}
)

func readIeq(r *reader) (*Job, error) {
	job := &Job{Porta: true}
	n, section, seen := -1, "", map[string]bool{}
	for {
		line, ok := r.next()
		if !ok {
			return nil, errors.New("the file stops before the line END")
		}
		var err error
		first := strings.Fields(line)[0]
		keyword := strings.ToUpper(first)
		if strings.HasPrefix(first, "COMMENT") { // PORTA looks no further
			keyword = "COMMENT"
		}
		switch dim := dimLine().FindStringSubmatch(line); {
		case dim != nil && n < 0:
			n, _ = strconv.Atoi(dim[1]) // too large a number reads as the largest
			if err = checkSize(0, n); err == nil {
				job.Variables, section = Numbered(n), ""
			}
		case section == "COMMENT" && !slices.Contains(sections, line):
			// Only a keyword alone on its line ends a comment.
			if relation().MatchString(line) || keyword == first && keyword != "COMMENT" && slices.Contains(sections, first) {
				r.note(input.Excerpt(line) + " is skipped: as in PORTA, a COMMENT lasts until a keyword alone on its line")
			}
		case slices.Contains(sections, keyword):
			switch section = keyword; {
			case section == "COMMENT":
			case n < 0:
				err = errors.New("the file must start with DIM = the number of variables")
			case section == "END":
				r.noteRest(words(line)[1:])
				return job, nil
			case seen[section] && section != "INEQUALITIES_SECTION":
				err = fmt.Errorf("%s is given twice", section)
			default:
				seen[section] = true
				err = job.startSection(r, section, words(line)[1:])
			}
		case section == "INEQUALITIES_SECTION":
			err = job.readRelation(r, line)
		default:
			err = fmt.Errorf("expected DIM or a keyword at %s%s", input.Excerpt(line), input.Suggest(first, sections))
		}
		if err != nil {
			return nil, err
		}
	}
}

// noteRest remarks once on whatever follows END, such as a validity table.
func (r *reader) noteRest(w []string) {
	rest := strings.Join(w, " ")
	if rest == "" {
		rest, _ = r.next()
	}
	if rest != "" {
		r.note("everything after END is skipped, from " + input.Excerpt(rest))
	}
}

// unlabelled drops the brackets that may start a line. PORTA allows any text in
// them, which could be meant as a term.
func (r *reader) unlabelled(line string) string {
	m := label().FindStringSubmatch(line)
	if m == nil {
		return line
	}
	if strings.Trim(m[1], "0123456789 \t") != "" {
		r.note(input.Excerpt(m[0]) + " is skipped: as in PORTA, brackets that start a line are its label")
	}
	return line[len(m[0]):]
}

// startSection reads the line of values that follows some keywords.
func (job *Job) startSection(r *reader, section string, w []string) error {
	n := len(job.Variables)
	switch section {
	case "CONV_SECTION", "CONE_SECTION":
		return errors.New("this is a V-representation (points and rays); convert it to inequalities with PORTA's traf first")
	case "INEQUALITIES_SECTION":
		if len(w) > 0 {
			return errors.New("the inequalities start on the line after INEQUALITIES_SECTION")
		}
		return nil
	}
	if len(w) == 0 && n > 0 {
		line, _ := r.next()
		w = words(slash().ReplaceAllString(r.unlabelled(line), "/"))
	}
	if len(w) != n {
		return fmt.Errorf("%s needs %d values, not %d", section, n, len(w))
	}
	if section == "ELIMINATION_ORDER" {
		return job.readOrder(w)
	}
	if err := checkSize(n, n); err != nil && section != "VALID" {
		return err
	}
	for i, word := range w {
		v, err := r.number(word)
		if err != nil {
			return err
		}
		if sign := map[string]int64{"LOWER_BOUNDS": 1, "UPPER_BOUNDS": -1}[section]; sign != 0 {
			job.Bounds = append(job.Bounds, bound(i, v, sign))
		} else {
			job.Valid = append(job.Valid, cmp.Or(v, new(big.Rat)))
		}
	}
	return nil
}

// readOrder reads each variable's turn, or 0 for one that is kept.
func (job *Job) readOrder(w []string) error {
	var turns []string
	var variables []int
	for i, word := range w {
		if word != "0" {
			turns, variables = append(turns, word), append(variables, i)
		}
	}
	order, err := Indices(turns, len(turns), "turn")
	if err != nil {
		return fmt.Errorf("in ELIMINATION_ORDER: %w", err)
	}
	job.Eliminate = make([]int, len(order))
	for k, turn := range order {
		job.Eliminate[turn] = variables[k]
	}
	return nil
}

func (job *Job) readRelation(r *reader, line string) error {
	n := len(job.Variables)
	if err := checkSize(len(job.Constraints)+1, n); err != nil {
		return err
	}
	s := &input.Scanner{Rest: r.unlabelled(line)}
	entries := make([]*big.Rat, n+1)
	if err := readSide(r, s, entries, false); err != nil {
		return err
	}
	atMost, equality := s.Take("<=", "=<", "≤"), false
	if !atMost && !s.Take(">=", "=>", "≥") {
		if equality = s.Take("==", "="); !equality {
			return s.Expected("+, -, <=, >= or ==")
		}
	}
	if err := readSide(r, s, entries, true); err != nil {
		return err
	}
	if !s.Done() && !s.Take("#") {
		return s.Expected("the end of the line")
	}
	for _, v := range entries {
		if v != nil && (atMost || equality) {
			v.Neg(v)
		}
	}
	job.Constraints = append(job.Constraints, cone.Constraint{Row: exact.FromRats(entries), Equality: equality})
	return nil
}

// readSide adds a sum of terms to entries, or subtracts it.
func readSide(r *reader, s *input.Scanner, entries []*big.Rat, subtract bool) error {
	for first := true; ; first = false {
		s.Done()
		before := len(s.Rest)
		negative := s.Sign()
		if !first && len(s.Rest) == before {
			return nil
		}
		v, err := s.Number()
		if err != nil {
			return err
		}
		col := 0
		if starred := v != nil && s.Take("*"); !s.Done() && variable().MatchString(s.Rest) {
			m := variable().FindStringSubmatch(s.Rest)
			index, err := Indices(m[1:], len(entries)-1, "variable")
			if err != nil {
				return err
			}
			col, s.Rest = index[0]+1, s.Rest[len(m[0]):]
		} else if v == nil || starred {
			return s.Expected("a number or a variable such as x1")
		}
		if v == nil {
			v = big.NewRat(1, 1)
		}
		if negative != subtract {
			v.Neg(v)
		}
		if entries[col] != nil {
			v.Add(v, entries[col])
		}
		if entries[col] = v; r.account(v) != nil {
			return r.account(v)
		}
	}
}
