// Package catalogue holds the structures that have a name: the entries, with
// their reference lists, and the family of all marginalised DAGs.
package catalogue

import (
	"embed"
	"fmt"
	"strconv"
	"strings"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/format/graph"
	"github.com/causalent/causalent/internal/structure"
)

//go:embed entries/*.toml
var entries embed.FS

// The lists are kept apart, so that the linker leaves their 2 MB out of a program that reads none, as the page does.
//
//go:embed entries/*.ineq
var references embed.FS

// Entry is one structure of the catalogue.
type Entry struct {
	Name string // as in "triangle"
	Spec *structure.Spec
}

// Names returns the names of the catalogue's entries, sorted.
func Names() []string {
	files, _ := entries.ReadDir("entries") // embedded, so it cannot fail
	var names []string
	for _, f := range files {
		if name, ok := strings.CutSuffix(f.Name(), ".toml"); ok {
			names = append(names, name)
		}
	}
	return names
}

// Lookup returns the catalogue entry with the given name. A name from [Enumerate]
// gives its structure too, which has no reference list.
func Lookup(name string) (Entry, error) {
	data, err := entries.ReadFile("entries/" + name + ".toml")
	if text, ok := spelledOut(name); ok {
		data, err = []byte(text), nil
	}
	if err != nil {
		err := fmt.Errorf("the catalogue has no entry %s%s", input.Excerpt(name), input.Suggest(name, Names()))
		return Entry{}, input.Fault(err)
	}
	spec, err := graph.Parse(name+".toml", data)
	return Entry{name, spec}, err
}

// Text returns the spec of an entry as it is written, or "" for any other name.
func Text(name string) string {
	data, _ := entries.ReadFile("entries/" + name + ".toml")
	return string(data)
}

// Description returns that of an entry, without the cost of building its spec.
func Description(name string) string {
	for line := range strings.Lines(Text(name)) {
		if quoted, found := strings.CutPrefix(line, "description = "); found {
			description, _ := strconv.Unquote(strings.TrimSpace(quoted))
			return description
		}
	}
	return ""
}

// Reference returns the list that a computation of the entry should match. It
// describes the same cone, though not always in the same words.
func (e Entry) Reference() (entropy.List, error) {
	data, err := references.ReadFile("entries/" + e.Name + ".ineq")
	if err != nil {
		return entropy.List{}, input.Fault(fmt.Errorf("the catalogue has no reference list for %s", e.Name))
	}
	return entropy.ParseList(string(data), e.Spec.Variables)
}
