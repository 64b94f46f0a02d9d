package graph

import (
	"errors"
	"strings"

	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/structure"
)

// readAxioms applies the keys axioms and copies, so that an error has its line.
func readAxioms(s *structure.Spec, doc map[string]*field) error {
	for _, key := range []struct {
		name string
		list *[]string
	}{{"axioms", &s.Axioms}, {"copies", &s.Copies}} {
		for _, entry := range doc[key.name].strings() {
			if *key.list = append(*key.list, strings.TrimSpace(entry.text)); len(*key.list) > maxAxioms {
				return input.At("", entry.line, errors.New("there are more than 500 entries"))
			}
			latest := structure.Spec{Variables: s.Variables, Quantum: s.Quantum, Axioms: s.Axioms[max(len(s.Axioms)-1, 0):], Copies: s.Copies}
			if _, _, err := latest.Extensions(); err != nil {
				return input.At("", entry.line, err)
			}
		}
	}
	return nil
}

const maxAxioms = 500
