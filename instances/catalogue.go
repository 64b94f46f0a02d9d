package instances

import (
	"iter"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/catalogue"
	"github.com/causalent/causalent/internal/structure"
)

// Entry is one structure of the catalogue.
type Entry struct {
	Name string // as in "triangle"
	Spec *Spec
}

// Names returns the names of the catalogue's entries, sorted.
func Names() []string { return catalogue.Names() }

// Lookup returns the catalogue entry with the given name. A name from [Enumerate]
// gives its structure too, which has no reference list.
func Lookup(name string) (Entry, error) {
	entry, err := catalogue.Lookup(name)
	return Entry{entry.Name, (*Spec)(entry.Spec)}, err
}

// Reference returns the list that a computation of the entry should match. It
// describes the same cone, though not always in the same words.
func (e Entry) Reference() (entropy.List, error) {
	return catalogue.Entry{Name: e.Name, Spec: (*structure.Spec)(e.Spec)}.Reference()
}

// Enumerate yields a spec for each graph of [dag.Enumerate]. Its name is fixed
// for good and spells the structure: n3_e-AB-BC_l-BC has three observed nodes,
// the edges A -> B and B -> C, and a latent parent of B and C.
func Enumerate(observed, maxLatent int) (iter.Seq[*Spec], error) {
	specs, err := catalogue.Enumerate(observed, maxLatent)
	if err != nil {
		return nil, err
	}
	return func(yield func(*Spec) bool) {
		for spec := range specs {
			if !yield((*Spec)(spec)) {
				return
			}
		}
	}, nil
}
