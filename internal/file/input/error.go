// Package input is what all readers share: decoding files to plain text,
// scanning names and numbers, and errors that say where and why.
package input

import (
	"errors"
	"fmt"
	"strings"

	"github.com/agnivade/levenshtein"
)

// Error is a fault in what the user supplied.
type Error struct {
	File  string // may be empty
	Line  int    // from 1; 0 if unknown
	Cause string
}

func (e *Error) Error() string {
	switch {
	case e.File != "" && e.Line > 0:
		return fmt.Sprintf("%s:%d: %s", e.File, e.Line, e.Cause)
	case e.File != "":
		return e.File + ": " + e.Cause
	case e.Line > 0:
		return fmt.Sprintf("line %d: %s", e.Line, e.Cause)
	}
	return e.Cause
}

// At returns err as a fault of the input. A file or line that err already
// names is kept, and nil stays nil.
func At(file string, line int, err error) error {
	if err == nil {
		return nil
	}
	out := Error{File: file, Line: line, Cause: err.Error()}
	if known, ok := errors.AsType[*Error](err); ok {
		out = *known
		if out.File == "" {
			out.File = file
		}
		if out.Line == 0 {
			out.Line = line
		}
	}
	return &out
}

// Fault returns err as a fault of the input, in no particular place.
func Fault(err error) error { return At("", 0, err) }

// Suggest returns a hint that names the choice closest to word, or "".
func Suggest(word string, choices []string) string {
	// The distance takes quadratic time, so long texts are left out.
	const longest = 200
	// A slip is at most two edits, and changes at most half the word.
	mostEdits := min(2, len([]rune(word))/2)
	best, nearest := "", mostEdits+1
	for _, c := range choices {
		if len(c) > longest || len(word) > longest {
			continue
		}
		if d := levenshtein.ComputeDistance(strings.ToLower(word), strings.ToLower(c)); d < nearest {
			best, nearest = c, d
		}
	}
	if best == "" {
		return ""
	}
	return "; did you mean " + Quote(best) + "?"
}

// Excerpt quotes text for a message, shortened if need be.
func Excerpt(text string) string {
	const longest = 60
	if runes := []rune(text); len(runes) > longest {
		text = string(runes[:longest]) + "…"
	}
	return fmt.Sprintf("%q", text)
}

// Cause returns what an error says, without any file and line.
func Cause(err error) string {
	if e, ok := errors.AsType[*Error](err); ok {
		return e.Cause
	}
	return err.Error()
}
