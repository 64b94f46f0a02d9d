package main

// Results on a terminal. A file or a pipe gets none of this.

import (
	"bytes"
	"errors"
	"io"
	"os"
	"unicode/utf8"

	"golang.org/x/term"

	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/report"
	"github.com/causalent/causalent/internal/task"
)

// screen counts the rows that text takes on a terminal.
type screen struct {
	width, height int
	rows, column  int
}

// standardScreen returns that of standard output, if it has one.
func standardScreen() (s screen, ok bool) {
	fd := int(os.Stdout.Fd())
	if !term.IsTerminal(fd) {
		return s, false
	}
	width, height, err := term.GetSize(fd)
	if err != nil || width < 1 || height < 1 {
		width, height = 80, 24
	}
	return screen{width: width, height: height}, true
}

// full leaves a row for the prompt.
func (s *screen) full() bool { return s.rows >= s.height }

// Write only counts, and stops at that once the screen is full.
func (s *screen) Write(data []byte) (int, error) {
	for _, b := range data {
		switch {
		case s.full():
			return len(data), nil
		case b == '\n':
			s.rows, s.column = s.rows+1, 0
		case !utf8.RuneStart(b):
		case s.column == s.width:
			s.rows, s.column = s.rows+1, 1
		default:
			s.column++
		}
	}
	return len(data), nil
}

// untilFull is a screen that ends the writing once it is full.
type untilFull struct{ screen }

var errScreenFull = errors.New("the screen is full")

func (u *untilFull) Write(data []byte) (int, error) {
	n, _ := u.screen.Write(data) // it never fails
	if u.full() {
		return n, errScreenFull
	}
	return n, nil
}

// holds reports whether all that a function writes is on show at once.
func (s screen) holds(write func(io.Writer) error) bool {
	trial := untilFull{s}
	_ = write(&trial) // any other error comes again when the result is written
	return !trial.full()
}

// show writes a result in full, and then its digest if the start has scrolled away. Only text gets one, since any
// other format is on the screen to be copied.
func (s screen) show(result task.Digested, format task.Format, write func(io.Writer) error) error {
	used := s
	err := emitStream("", func(w io.Writer) error { return write(io.MultiWriter(w, &used)) })
	if err != nil || format != task.Text || !used.full() {
		return err
	}
	return emit("", s.digest(result.Digest(), "All of it is above; -o FILE writes it to a file."))
}

// showStopped is show for a run that was stopped, whose user wants the prompt back. A long result goes to a
// temporary file, so that nothing is lost, and the screen has only its digest.
func (s screen) showStopped(result task.Digested, format task.Format, write func(io.Writer) error) error {
	if s.holds(write) {
		return emitStream("", write)
	}
	file, err := os.CreateTemp("", "causalent-*"+extension(format))
	if err != nil {
		return s.show(result, format, write)
	}
	_ = file.Close() // it is empty, and only holds the name
	err = emitStream(file.Name(), write)
	if err != nil && !task.Stopped(err) {
		return err
	}
	where := "All that was found is saved in " + input.OneLine(file.Name())
	return errors.Join(err, emit("", s.digest(result.Digest(), where)))
}

// digest writes as many of the lines as leave all of it on the screen, but at least one.
func (s screen) digest(d report.Digest, ending string) []byte {
	// The command may still add a note, and the cause of a stop.
	const spareRows = 2
	s.rows = spareRows
	for {
		var b bytes.Buffer
		b.WriteString("\n")
		for _, line := range d.Summary {
			b.WriteString("# " + line + "\n")
		}
		if len(d.Lines) > 0 {
			b.WriteString("# " + d.Heading + "\n")
		}
		for _, line := range d.Lines {
			b.WriteString(line + "\n")
		}
		b.WriteString("# " + ending + "\n")
		if len(d.Lines) <= 1 || s.holds(writerOfBytes(b.Bytes())) {
			return b.Bytes()
		}
		d.Lines = d.Lines[:len(d.Lines)-1]
	}
}

// extension ends the name of a file in a format.
func extension(format task.Format) string {
	switch format {
	case task.Text, "":
		return ".txt"
	case task.LaTeX, task.Align:
		return ".tex"
	case task.Mathematica:
		return ".wl"
	}
	return "." + string(format)
}
