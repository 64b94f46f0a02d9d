package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/file/save"
	"github.com/causalent/causalent/internal/task"
)

// checkOutputs fails early if an output cannot be written, or would replace an
// input or another output. Empty paths are skipped.
func checkOutputs(inputs []string, outputs ...string) error {
	var earlier []string
	for _, path := range outputs {
		if path == "" || path == "-" {
			continue
		}
		if slices.ContainsFunc(inputs, func(in string) bool { return sameOrdinaryFile(in, path) }) {
			return usageError(path + " is an input; writing there would destroy it")
		}
		destination := save.Destination(path)
		if destination != "" && slices.Contains(earlier, destination) {
			return usageError(path + " is named for two outputs")
		}
		earlier = append(earlier, destination)
		if err := save.Probe(path); err != nil {
			return err
		}
	}
	return nil
}

// emit writes a result to a file, or to standard output if path is empty or -.
// A result that the file cannot take goes to standard output, so that the work
// is not lost.
func emit(path string, data []byte) error { return emitStream(path, writerOfBytes(data)) }

func writerOfBytes(data []byte) func(io.Writer) error {
	return func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	}
}

// emitStream is emit for what a function writes. If that is stopped, it has marked its end, and what it wrote is kept.
func emitStream(path string, write func(io.Writer) error) error {
	writing.RLock()
	defer writing.RUnlock()
	var failure, stopped error
	untilStopped := func(w io.Writer) error {
		err := write(w)
		if task.Stopped(err) {
			stopped, err = err, nil
		}
		return err
	}
	if path != "" && path != "-" {
		failure = save.Stream(path, untilStopped)
		if failure == nil {
			return stopped
		}
	}
	unwritten := save.Wrap("standard output", untilStopped(os.Stdout))
	return errors.Join(failure, unwritten, stopped)
}

// outputFlags say how and where a result is written.
type outputFlags struct {
	format task.Format
	path   string
	// formats are those of the command, and named says whether the user chose one. Both are nil if it has only one.
	formats []task.Format
	named   func() bool
}

// add takes the formats with the default first.
func (o *outputFlags) add(cmd *cobra.Command, formats ...task.Format) {
	addChoice(cmd, &o.format, "format", "output format", formats...)
	// So many choices would push the help of the other flags off the screen.
	if flag := cmd.Flags().Lookup("format"); len(formats) > 4 {
		flag.Usage = "the `FORMAT`: " + strings.ReplaceAll(flag.Value.Type(), "|", ", ")
	}
	o.offer(cmd, formats...)
}

// offer is add, for a command that has made its own flag for the format.
func (o *outputFlags) offer(cmd *cobra.Command, formats ...task.Format) {
	o.formats = formats
	o.named = func() bool { return cmd.Flags().Changed("format") }
	o.addPath(cmd)
}

// formatsByExtension has the formats that a file's name suggests.
var formatsByExtension = map[string][]task.Format{
	".tex": {task.LaTeX, task.Align}, ".json": {task.JSON}, ".html": {task.HTML}, ".htm": {task.HTML},
	".csv": {task.CSV}, ".m": {task.Mathematica}, ".wl": {task.Mathematica}, ".ine": {task.Ine},
	".svg": {task.SVG}, ".dot": {task.DOT}, ".gv": {task.DOT}, ".dagitty": {task.Dagitty},
}

// mismatch returns a note if the file's name suggests another format than the default that it gets, or else "".
func (o *outputFlags) mismatch() string {
	suggested := formatsByExtension[strings.ToLower(filepath.Ext(o.path))]
	// The default of project depends on its input, and is a format for polyhedra.
	usual := cmp.Or(o.format, task.Ine)
	if o.formats == nil || o.named() || suggested == nil || slices.Contains(suggested, usual) {
		return ""
	}
	note := fmt.Sprintf("%s is written as %s, since a file's name does not choose the format; ",
		input.Label(o.path), cmp.Or(o.format, "ine or ieq"))
	var flags []string
	for _, format := range suggested {
		if slices.Contains(o.formats, format) {
			flags = append(flags, "--format "+string(format))
		}
	}
	if flags == nil {
		return note + "this command has no " + string(suggested[0]) + " format"
	}
	return note + "add " + strings.Join(flags, " or ")
}

func (o *outputFlags) addPath(cmd *cobra.Command) {
	cmd.Flags().StringVarP(&o.path, "output", "o", "", "write the result to `FILE`")
}

func sameOrdinaryFile(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	return errA == nil && errB == nil && infoA.Mode().IsRegular() && os.SameFile(infoA, infoB)
}
