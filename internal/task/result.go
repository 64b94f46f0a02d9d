package task

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/file/save"
	"github.com/causalent/causalent/internal/option"
	"github.com/causalent/causalent/internal/project"
)

// Result is what every task returns.
type Result interface {
	// Yes is the answer to the task's question: the relation is proved, the cones are
	// equal, no violation is found. A task that asks no question answers yes.
	Yes() bool
	// Report writes the result. The empty format is the task's default.
	Report(Format) ([]byte, error)
}

// Format names a way to write a result.
type Format string

// The formats. Each task has some of them.
const (
	Text    Format = "text"
	JSON    Format = "json"
	LaTeX   Format = "latex"
	HTML    Format = "html"
	Ine     Format = "ine"
	Ieq     Format = "ieq"
	TOML    Format = "toml"
	DOT     Format = "dot"
	Dagitty Format = "dagitty"
	SVG     Format = "svg"

	CSV         Format = "csv"
	Mathematica Format = "mathematica"
	Align       Format = "align"
)

// writers has a function for each format of one result.
type writers map[Format]func() []byte

// write calls the function of a format, where the empty one stands for usual.
func (w writers) write(format, usual Format) ([]byte, error) {
	if format == "" {
		format = usual
	}
	write, ok := w[format]
	if !ok {
		return nil, notOneOf(option.Format, format, slices.Sorted(maps.Keys(w))...)
	}
	return write(), nil
}

// refuse reports a request that makes no sense.
func refuse(format string, args ...any) error {
	return &input.Error{Cause: fmt.Sprintf(format, args...)}
}

// oneOf refuses a value that is neither empty nor allowed.
func oneOf[T ~string](name option.Name, value T, allowed ...T) error {
	if value == "" || slices.Contains(allowed, value) {
		return nil
	}
	return notOneOf(name, value, allowed...)
}

func notOneOf[T ~string](name option.Name, value T, allowed ...T) error {
	var words []string
	for _, word := range allowed {
		words = append(words, string(word))
	}
	choices := words[len(words)-1]
	if len(words) > 1 {
		choices = strings.Join(words[:len(words)-1], ", ") + " or " + choices
	}
	return refuse("%v takes %s, not %s", name, choices, input.Excerpt(string(value)))
}

// BadInput reports whether err is a fault of the request or of a file that it names.
func BadInput(err error) bool {
	_, unreadable := errors.AsType[*input.Error](err)
	_, unwritable := errors.AsType[*save.Error](err)
	return unreadable || unwritable || errors.Is(err, project.ErrOptions)
}

// Stopped reports whether err means that a task ran out of time or memory, or was cancelled.
func Stopped(err error) bool { return project.Stopped(err) }
