package main

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/causalent/causalent/internal/batch"
	"github.com/causalent/causalent/internal/catalogue"
	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/file/save"
	"github.com/causalent/causalent/internal/format/graph"
	"github.com/causalent/causalent/internal/structure"
)

// catalogued returns the catalogue entry that an argument means, if it is one:
// a bare name, with or without .toml, that is not a file on disk.
func catalogued(arg string, notes io.Writer) (entry catalogue.Entry, ok bool, err error) {
	info, err := os.Stat(arg)
	if arg == input.Stdin || filepath.Base(arg) != arg || err == nil && !info.IsDir() {
		return entry, false, nil
	}
	name, isFile := strings.CutSuffix(arg, ".toml")
	if entry, unknown := catalogue.Lookup(name); unknown == nil && !slices.Contains(catalogue.Names(), name) && !isFile {
		return entry, true, nil
	} else if !slices.Contains(catalogue.Names(), name) {
		if !errors.Is(err, fs.ErrNotExist) {
			return entry, false, nil
		}
		return entry, false, &input.Error{File: arg, Cause: "no such file or catalogue entry" + input.Suggest(name, catalogue.Names())}
	}
	if isFile {
		note(notes, "no file "+arg+" here; using the catalogue's "+name)
	}
	entry, err = catalogue.Lookup(name)
	return entry, true, err
}

// loadSpec reads the spec that an argument names. One with no name takes its file's.
func loadSpec(arg string, notes io.Writer) (*structure.Spec, error) {
	spec, err := readSpec(arg, notes)
	nameAfter(arg, spec)
	return spec, err
}

func nameAfter(path string, spec *structure.Spec) {
	if spec != nil && spec.Name == "" && path != input.Stdin && !strings.HasPrefix(path, "/dev/") {
		spec.Name = batch.ForFile(path).Name
	}
}

func readSpec(arg string, notes io.Writer) (*structure.Spec, error) {
	if entry, ok, err := catalogued(arg, notes); ok || err != nil {
		return entry.Spec, err
	}
	spec, err := graph.Load(arg)
	remark(notes, arg, spec)
	return spec, err
}

// remark passes on the notes of a spec, which may be nil.
func remark(notes io.Writer, path string, spec *structure.Spec) {
	if spec != nil && len(spec.Notes) > 0 {
		note(notes, input.Label(path)+": "+spec.Notes[0])
	}
}

// completeSpecs offers the catalogue's names for the first n arguments, and
// files where none fits.
func completeSpecs(n int) cobra.CompletionFunc {
	return func(_ *cobra.Command, args []string, prefix string) ([]cobra.Completion, cobra.ShellCompDirective) {
		var names []cobra.Completion
		if len(args) >= n {
			return nil, cobra.ShellCompDirectiveDefault
		}
		for _, name := range catalogue.Names() {
			if !strings.HasPrefix(name, prefix) {
				continue
			}
			if entry, err := catalogue.Lookup(name); err == nil {
				names = append(names, cobra.CompletionWithDesc(name, entry.Spec.Name))
			}
		}
		// A shell drops its own file names once it is offered anything.
		if files, _ := filepath.Glob(prefix + "*.*"); len(names) > 0 {
			names = append(names, files...)
		}
		return names, cobra.ShellCompDirectiveDefault
	}
}

// checkOutputs fails early if an output cannot be written, or would replace an
// input or another output. Empty paths are skipped.
func checkOutputs(inputs []string, outputs ...string) error {
	var earlier []string
	for _, path := range outputs {
		if path == "" || path == "-" {
			continue
		}
		info, err := os.Stat(path)
		for _, in := range inputs {
			if other, failed := os.Stat(in); err == nil && failed == nil && info.Mode().IsRegular() && os.SameFile(info, other) {
				return usageError(path + " is an input; writing there would destroy it")
			}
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
func emit(path string, data []byte) error {
	writing.RLock()
	defer writing.RUnlock()
	var failure error
	if path != "" && path != "-" {
		if failure = save.File(path, data); failure == nil {
			return nil
		}
	}
	_, err := os.Stdout.Write(data)
	return errors.Join(failure, save.Wrap("standard output", err))
}
