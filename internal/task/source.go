package task

import (
	"bytes"
	"cmp"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/causalent/causalent/internal/catalogue"
	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/format/graph"
	"github.com/causalent/causalent/internal/structure"
)

// Source is one input of a task: a spec, a list, a table, a polyhedron or a certificate.
type Source struct {
	// Name is the path of a file or, for a spec, a name from the catalogue or the
	// atlas. With Data or Spec it is only what messages call the input.
	Name string
	// Data, unless nil, is the contents.
	Data []byte
	// Spec, unless nil, is a spec that is read already. The task does not change it.
	Spec *structure.Spec
	// Hide is for a spec, or a folder of them.
	Hide Hidden
}

func (s Source) empty() bool { return s.Name == "" && !s.inMemory() }

func (s Source) inMemory() bool { return s.Data != nil || s.Spec != nil }

func (s Source) label() string {
	if s.Spec != nil {
		return cmp.Or(s.Name, s.Spec.Name, "the spec")
	}
	return input.Label(cmp.Or(s.Name, "the input"))
}

func (s Source) hasExtension(extension string) bool {
	return strings.HasSuffix(strings.ToLower(s.Name), extension)
}

// contentsFault says why the source has no bytes to read, if that is so.
func (s Source) contentsFault() error {
	switch {
	case s.empty():
		return refuse("an input is missing: it needs a name or contents")
	case s.Spec != nil:
		return refuse("%s is a spec, where another kind of input is needed", s.label())
	}
	return nil
}

// read returns the contents, of at most limit bytes.
func (s Source) read(limit int64) ([]byte, error) {
	if err := s.contentsFault(); err != nil {
		return nil, err
	}
	if s.Data == nil {
		return input.ReadFile(s.Name, limit)
	}
	data, err := input.ReadAll(bytes.NewReader(s.Data), limit)
	return data, input.At(s.label(), 0, err)
}

// open returns the contents as a stream.
func (s Source) open() (io.ReadCloser, error) {
	if err := s.contentsFault(); err != nil {
		return nil, err
	}
	if s.Data == nil {
		return input.Open(s.Name)
	}
	return io.NopCloser(bytes.NewReader(s.Data)), nil
}

// Catalogued returns the entry that a name means: a bare name from the catalogue,
// with or without .toml, or one from the atlas. A file of that name comes first.
// The entry is nil if the name is to be taken as a path.
func (h Host) Catalogued(name string) (*catalogue.Entry, error) {
	info, statErr := os.Stat(name)
	isFile := statErr == nil && !info.IsDir()
	if isFile || name == input.Stdin || filepath.Base(name) != name {
		return nil, nil
	}

	bare, hasExtension := strings.CutSuffix(name, ".toml")
	entry, err := catalogue.Lookup(bare)
	listed := slices.Contains(catalogue.Names(), bare)
	switch {
	case listed && hasExtension:
		h.note("no file " + name + " here; using the catalogue's " + bare)
		return &entry, err
	case listed, err == nil && !hasExtension:
		return &entry, err
	case errors.Is(statErr, fs.ErrNotExist):
		return nil, &input.Error{
			File:  name,
			Cause: "no such file or catalogue entry" + input.Suggest(bare, catalogue.Names()),
		}
	}
	return nil, nil
}

// known returns the spec that a source holds or names, if no text need be read for
// it, and otherwise nil. The caller may change the spec's fields.
func (w *Work) known(s Source) (*structure.Spec, error) {
	switch {
	case s.Spec != nil:
		spec := *s.Spec
		spec.Notes = nil // whoever read it has had them
		return &spec, spec.Validate()
	case s.Data != nil || s.empty():
		return nil, s.contentsFault()
	}
	entry, err := w.host.Catalogued(s.Name)
	if entry == nil || err != nil {
		return nil, err
	}
	return entry.Spec, nil
}

// specAsWritten returns the spec of a source, before anything is hidden.
func (w *Work) specAsWritten(s Source) (*structure.Spec, error) {
	spec, err := w.known(s)
	switch {
	case spec != nil || err != nil:
		return spec, err
	case s.Data != nil:
		return graph.Parse(s.label(), s.Data)
	}
	return graph.Load(s.Name)
}

// admit hides those of the source's nodes that its spec has, and passes on the notes.
func (w *Work) admit(s Source, spec *structure.Spec) error {
	if err := s.Hide.Apply(spec); err != nil {
		return err
	}
	for _, text := range spec.Notes {
		w.note(s.label() + ": " + text)
	}
	return nil
}

// readSpec returns the only spec of a task, as it is written but for the hidden nodes.
func (w *Work) readSpec(s Source) (*structure.Spec, error) {
	spec, err := w.specAsWritten(s)
	if err != nil {
		return nil, err
	}
	if err := s.Hide.Check(spec); err != nil {
		return nil, err
	}
	return spec, w.admit(s, spec)
}

// loadSpec is readSpec, with a name for a spec that has none, and the premises applied.
func (w *Work) loadSpec(s Source, premises Premises) (*structure.Spec, error) {
	spec, err := w.readSpec(s)
	if err != nil {
		return nil, err
	}
	s.lendName(spec)
	return spec, premises.Apply(spec)
}

// lendName gives a spec with no name that of its file, or what an input such as <graph> has in its brackets.
func (s Source) lendName(spec *structure.Spec) {
	isStream := s.Name == input.Stdin || strings.HasPrefix(s.Name, "/dev/")
	if spec.Name != "" || s.Name == "" || isStream {
		return
	}
	if name, ok := strings.CutPrefix(s.Name, "<"); ok && s.Data != nil {
		spec.Name = strings.TrimSuffix(name, ">")
		return
	}
	base := filepath.Base(s.Name)
	spec.Name = cmp.Or(strings.TrimSuffix(base, filepath.Ext(base)), base)
}

// specsIn returns the specs in the folder that a source names, or nil if it names none.
// A catalogue entry comes before a folder of the same name.
func specsIn(s Source) (sources []Source, err error) {
	info, err := os.Stat(s.Name)
	if s.inMemory() || err != nil || !info.IsDir() {
		return nil, nil
	}
	if entry, _ := (Host{}).Catalogued(s.Name); entry != nil {
		return nil, nil
	}
	paths, err := graph.FilesIn(s.Name)
	for _, path := range paths {
		sources = append(sources, Source{Name: path, Hide: s.Hide})
	}
	return sources, err
}
