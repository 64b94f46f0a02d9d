package option

import (
	"cmp"
	"errors"
	"strconv"
	"strings"

	"github.com/causalent/causalent/internal/file/input"
)

// Spelling is the way in which one front end writes options and tasks.
type Spelling int

const (
	// Flags is the spelling of the command: --up-to, --weight n, 'causalent run'.
	Flags Spelling = iota
	// Fields is that of the Go library: UpTo, Weight: "n", causalent.Run.
	Fields
)

// A mention has a name, and then either a value or the brackets of a task.
var mention = input.Pattern(`‹([a-z]+(?:-[a-z]+)*)(=[^›]*|\(\))?›`)

// Text returns a message with its mentions spelled out. It is for messages only:
// a list or a table must reach the user with every name as it was written.
func (s Spelling) Text(message string) string {
	if !strings.Contains(message, "‹") {
		return message
	}
	return mention().ReplaceAllStringFunc(message, func(found string) string {
		parts := mention().FindStringSubmatch(found)
		name, rest := parts[1], parts[2]
		switch rest {
		case "":
			return s.option(name)
		case "()":
			return s.task(name)
		}
		return s.setting(name, strings.TrimPrefix(rest, "="))
	})
}

// Texts is Text for several messages.
func (s Spelling) Texts(messages []string) []string {
	var spelled []string
	for _, message := range messages {
		spelled = append(spelled, s.Text(message))
	}
	return spelled
}

// Error returns err with its mentions spelled out. The result wraps err.
func (s Spelling) Error(err error) error {
	if err == nil || s.Text(err.Error()) == err.Error() {
		return err
	}
	return spelledError{s.Text(err.Error()), err}
}

// Parts returns the file, line and cause of an error, with its mentions spelled out. An error that
// names no place is all cause.
func (s Spelling) Parts(err error) input.Error {
	parts := input.Error{Cause: err.Error()}
	if located, ok := errors.AsType[*input.Error](err); ok {
		parts = *located
	}
	parts.Cause = s.Text(parts.Cause)
	return parts
}

type spelledError struct {
	text  string
	cause error
}

func (e spelledError) Error() string { return e.text }

func (e spelledError) Unwrap() error { return e.cause }

func (s Spelling) option(name string) string {
	if s == Fields {
		return exported(name)
	}
	return "--" + name
}

func (s Spelling) setting(name, value string) string {
	if s == Fields {
		return s.option(name) + ": " + strconv.Quote(value)
	}
	return s.option(name) + " " + cmp.Or(value, "''")
}

func (s Spelling) task(name string) string {
	if s == Fields {
		return "causalent." + exported(name)
	}
	return "'causalent " + name + "'"
}

// exported turns drop-missing into DropMissing.
func exported(name string) string {
	var b strings.Builder
	for word := range strings.SplitSeq(name, "-") {
		b.WriteString(strings.ToUpper(word[:1]) + word[1:])
	}
	return b.String()
}
