package graph

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/causalent/causalent/dag"
	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/structure"
)

// maxSpec is the size limit of a spec. Listing all 65,535 coordinates fits.
const maxSpec = 8 << 20

// maxKept bounds the kept coordinates, since one short marginal brings up to
// 65,535 of them.
const maxKept = 1 << 18

var errTooManyKept = fmt.Errorf("more coordinates are kept than the limit of %d; keep fewer or smaller sets", maxKept)

// Load reads the spec in a file; "-" is standard input.
func Load(path string) (*structure.Spec, error) {
	data, err := input.ReadFile(path, maxSpec)
	if err != nil {
		return nil, err
	}
	return Parse(input.Label(path), data)
}

// Parse reads a spec, in any of the formats and any common
// encoding. Errors give the file, which is only a label, and the line.
func Parse(file string, data []byte) (*structure.Spec, error) {
	if len(data) > maxSpec {
		return nil, input.At(file, 0, fmt.Errorf("the spec is larger than the limit of %d MiB", maxSpec>>20))
	}
	text, err := input.Decode(data)
	if err != nil {
		return nil, input.At(file, 0, err)
	}
	spec, err := parseAny(text)
	if err != nil {
		return nil, input.At(file, 0, err)
	}
	return spec, nil
}

var straightQuotes = strings.NewReplacer("“", `"`, "”", `"`, "„", `"`, "‘", "'", "’", "'")

func parseTOML(text string) (*structure.Spec, error) {
	doc, err := readDocument(text)
	// A word processor curls the quotes. If that is all that is wrong, undo it.
	if err != nil {
		if mended, still := readDocument(straightQuotes.Replace(text)); still == nil {
			doc, err = mended, nil
		}
	}
	if err != nil {
		return nil, err
	}
	return specOf(doc)
}

// specOf makes a spec from its keys.
func specOf(doc map[string]*field) (*structure.Spec, error) {
	if err := checkKeys(doc); err != nil {
		return nil, err
	}
	var b builder
	observed := append(doc["observed"].strings(), doc["variables"].strings()...)
	latent := doc["latent"].strings()
	if len(observed)+len(latent) > dag.MaxNodes {
		return nil, tooManyNodes(append(observed, latent...), confoundingsIn(doc["edges"].strings()))
	}
	if err := b.declare(observed, latent); err != nil {
		return nil, err
	}
	if edges := doc["edges"]; edges != nil {
		for _, it := range edges.items {
			if err := b.readEdges(it); err != nil {
				return nil, input.At("", it.line, err)
			}
		}
	}
	return b.spec(doc, doc["edges"] != nil)
}

// spec completes the nodes and edges with the keys that all formats share.
func (b *builder) spec(doc map[string]*field, hasGraph bool) (spec *structure.Spec, err error) {
	spec = &structure.Spec{Name: doc["name"].text(), Description: doc["description"].text(), Source: doc["source"].text(), Variables: b.names, Notes: b.notes}
	if hasGraph {
		if spec.Variables, spec.Graph, err = b.graph(); err != nil {
			return nil, err
		}
	}
	if err := unfold(spec, doc["settings"]); err != nil {
		return nil, err
	}
	if err := readQuantum(spec, doc["quantum"]); err != nil {
		return nil, err
	}
	names := spec.Variables[:len(spec.Variables)-len(b.confounded)] // those that <-> makes have no name to use
	if spec.Keep, err = readKeep(spec, doc, names); err != nil {
		return nil, err
	}
	for _, c := range doc["constraints"].strings() {
		r, err := entropy.ParseRelation(c.text, names)
		if err == nil {
			err = spec.CoexistIn(r)
		}
		if err != nil {
			return nil, input.At("", c.line, errors.New("in the constraint "+input.Excerpt(c.text)+": "+err.Error()))
		}
		spec.Constraints = append(spec.Constraints, r)
	}
	return spec, readAxioms(spec, doc)
}

// checkExclusive refuses keys that contradict each other.
func checkExclusive(doc map[string]*field) error {
	for _, pair := range [][2]string{{"variables", "observed"}, {"variables", "latent"}, {"variables", "edges"}, {"marginals", "keep"}} {
		if a, b := doc[pair[0]], doc[pair[1]]; a != nil && b != nil {
			return input.At("", max(a.line, b.line), fmt.Errorf("%s and %s cannot be used together", pair[0], pair[1]))
		}
	}
	return nil
}

// checkKeys also refuses keys that are empty or missing.
func checkKeys(doc map[string]*field) error {
	if err := checkExclusive(doc); err != nil {
		return err
	}
	for _, key := range []string{"observed", "variables", "marginals", "keep"} {
		if f := doc[key]; f != nil && len(f.items) == 0 {
			return input.At("", f.line, fmt.Errorf("%s is empty", key))
		}
	}
	switch {
	case len(doc) == 0:
		return input.At("", 1, errors.New("the spec is empty; it needs observed and edges, or variables"))
	case doc["observed"] == nil && doc["variables"] == nil:
		return input.At("", 1, errors.New("the spec needs observed and edges, or variables"))
	case doc["observed"] != nil && doc["edges"] == nil:
		return input.At("", doc["observed"].line, errors.New("observed needs edges: write edges = [] for independent nodes, or use variables to assume nothing"))
	}
	return nil
}

func readKeep(s *structure.Spec, doc map[string]*field, names []string) ([]entropy.Set, error) {
	kept, observed := structure.Coordinates{}, s.Observed()
	if marginals := doc["marginals"]; marginals != nil {
		for _, it := range marginals.items {
			set, err := readMarginal(it, names, observed)
			if err = cmp.Or(err, s.Coexist(set)); err != nil {
				return nil, input.At("", it.line, err)
			}
			if kept.AddSubsets(set); len(kept) > maxKept {
				return nil, input.At("", it.line, errTooManyKept)
			}
		}
		return kept.Sorted(), nil
	}
	if doc["keep"] == nil {
		if s.Settings != nil {
			sets, err := inOneRun(s)
			return sets, input.At("", doc["settings"].line, err)
		}
		if observed.Len() > entropy.MaxVariables {
			return nil, nil // which stands for all the subsets
		}
		return structure.SubsetsOf(observed), nil
	}
	for _, k := range doc["keep"].strings() {
		set, err := readCoordinate(k.text, names)
		if err != nil {
			return nil, input.At("", k.line, fmt.Errorf("keep takes joint entropies such as H(A,B): in %s: %w", input.Excerpt(k.text), err))
		}
		if err := s.Coexist(set); err != nil {
			return nil, input.At("", k.line, err)
		}
		if kept[set] = true; len(kept) > maxKept {
			return nil, input.At("", k.line, errTooManyKept)
		}
	}
	return kept.Sorted(), nil
}

func readMarginal(it item, names []string, observed entropy.Set) (entropy.Set, error) {
	var set entropy.Set
	for _, name := range it.texts {
		i, err := input.Find(name.text, names)
		if err != nil {
			return 0, input.At("", name.line, err)
		}
		if observed>>i&1 == 0 {
			return 0, fmt.Errorf("%s is latent, so it cannot be in a marginal; keep allows latent coordinates", input.Quote(name.text))
		}
		set |= 1 << i
	}
	if set == 0 {
		return 0, errors.New("a marginal is empty")
	}
	if n := set.Len(); n > entropy.MaxVariables {
		return 0, fmt.Errorf("a marginal has %d nodes, more than the limit of %d: its subsets would be %d coordinates; split it, or leave out marginals to mean all the observed nodes",
			n, entropy.MaxVariables, uint64(1)<<n-1)
	}
	return set, nil
}

func readCoordinate(text string, names []string) (entropy.Set, error) {
	s := input.Scanner{Rest: text}
	if !s.Take("H") || !s.Take("(") {
		return 0, s.Expected("H(")
	}
	members, err := readGroup(&s, names)
	if err != nil {
		return 0, err
	}
	if !s.Take(")") {
		return 0, s.Expected(")")
	}
	if !s.Done() {
		return 0, s.Expected("nothing more")
	}
	return members, nil
}

// readGroup reads declared names with commas between them.
func readGroup(s *input.Scanner, names []string) (entropy.Set, error) {
	var group entropy.Set
	for group == 0 || s.Take(",") {
		name, err := s.Name()
		if err != nil {
			return 0, err
		}
		i, err := input.Find(name, names)
		if err != nil {
			return 0, err
		}
		group |= 1 << i
	}
	return group, nil
}
