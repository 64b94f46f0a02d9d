package polyfile

import (
	"errors"
	"fmt"
	"math/big"
	"strconv"
	"strings"

	"github.com/causalent/causalent/internal/file/input"
)

// reader is what the formats share: it hands out lines and knows which it is on, reads numbers, and collects notes.
type reader struct {
	file  string
	rest  string   // the text after the current line
	line  int      // from 1
	bits  int      // taken by the numbers so far
	notes []string // the first maxNotes
	noted int      // how many there were in all
}

// note remarks on the current line.
func (r *reader) note(text string) {
	r.noted++
	if r.noted <= maxNotes {
		located := input.Error{File: r.file, Line: r.line, Cause: text}
		r.notes = append(r.notes, located.Error())
	}
}

// nextText returns the next line that is not blank.
func (r *reader) nextText() (string, bool) {
	for r.rest != "" {
		var line string
		line, r.rest, _ = strings.Cut(r.rest, "\n")
		r.line++
		line = strings.TrimSpace(line)
		if line != "" {
			return line, true
		}
	}
	return "", false
}

// next returns the next line that is not blank or a comment.
func (r *reader) next() (string, bool) {
	for {
		line, ok := r.nextText()
		// The header "***** 3 rational" of lrs only looks like a comment.
		if !ok || !isComment(line) || isHeader(strings.Fields(line)) {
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

// isInteger reports whether a word is an integer, of whatever size.
func isInteger(word string) bool {
	_, err := strconv.Atoi(word)
	return err == nil || errors.Is(err, strconv.ErrRange)
}

func isComment(word string) bool { return word[0] == '*' || word[0] == '#' }

// number reads a whole word as a signed integer, fraction or decimal. It
// returns nil for 0, so that sparse rows stay small.
func (r *reader) number(word string) (*big.Rat, error) {
	// Most entries are small integers, which need no scanner.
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
		return nil, fmt.Errorf("%s has a comma: separate entries by spaces, and write decimals with a point",
			input.Excerpt(word))
	case v == nil || !s.Done():
		return nil, fmt.Errorf("%s is not a number", input.Excerpt(word))
	case negative:
		v.Neg(v)
	}
	return v, r.account(v)
}

// account counts a number against the limit on the memory that all of them take.
func (r *reader) account(v *big.Rat) error {
	r.bits += v.Num().BitLen() + v.Denom().BitLen()
	if r.bits >= maxBits-1 {
		return errors.New("the numbers take more than the limit of 256 MiB")
	}
	return nil
}
