package main

import (
	"errors"
	"io"
	"os"
	"slices"

	"github.com/spf13/cobra"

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
}

// add takes the formats with the default first.
func (o *outputFlags) add(cmd *cobra.Command, formats ...task.Format) {
	addChoice(cmd, &o.format, "format", "output format", formats...)
	o.addPath(cmd)
}

func (o *outputFlags) addPath(cmd *cobra.Command) {
	cmd.Flags().StringVarP(&o.path, "output", "o", "", "write the result to `FILE`")
}

func sameOrdinaryFile(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	return errA == nil && errB == nil && infoA.Mode().IsRegular() && os.SameFile(infoA, infoB)
}
