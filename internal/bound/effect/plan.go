package effect

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/data/table"
	"github.com/causalent/causalent/internal/district"
	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/polytope"
	"github.com/causalent/causalent/internal/structure"
)

// From a quantity to weights on one district's probabilities under interventions.
//
// Under an intervention, an event depends only on its ancestors in the graph without the
// edges into the nodes that are set. Sum over those ancestors' values. Each summand is
// the chance that the district gives its values, times an observed conditional
// probability for each other ancestor. That needs those others, the covariates, to share
// no latent cause with any node.

// Plan is a quantity as a sum of pieces.
type Plan struct {
	*Quantity
	District district.District
	names    []string
	sizes    []int
	// parents has each observed node's observed parents.
	parents    []entropy.Set
	covariates entropy.Set

	// scenes are the contexts of the district under the interventions.
	scenes []scene
	pieces []piece
}

// scene has a value for each given node, and for each own node a forced value or district.Any.
type scene struct{ context, forced []int }

// piece is a coefficient, times conditional probabilities of covariates, times the
// probability of an outcome in a scene.
type piece struct {
	coefficient *big.Rat
	// values has one for each node, and covariates those whose probabilities are factors.
	values     []int
	covariates entropy.Set
	// scene is noScene if no node of the district matters.
	scene   int
	outcome []int
}

const noScene = -1

// maxPieces bounds the values of an event's ancestors together.
const maxPieces = 1 << 18

// NewPlan takes, for each node as written, the label of each of its values.
func NewPlan(spec *structure.Spec, q *Quantity, labels [][]string) (*Plan, error) {
	p, err := newPlan(spec, q, labels)
	return p, input.At("the quantity", 0, err)
}

func newPlan(spec *structure.Spec, q *Quantity, labels [][]string) (*Plan, error) {
	d := spec.Drawn()
	p := &Plan{Quantity: q, names: d.Names, parents: make([]entropy.Set, len(d.Names))}
	for _, own := range labels {
		p.sizes = append(p.sizes, len(own))
	}
	districts := district.AsDrawn(spec.WrittenGraph(), d.Observed(), d.Quantum)
	for _, own := range districts {
		for place, v := range own.Nodes {
			p.parents[v] = own.Parents[place]
		}
	}
	if err := p.chooseDistrict(districts); err != nil {
		return nil, err
	}
	for v := range d.Observed().Members() {
		if p.sizes[v] == 0 {
			return nil, fmt.Errorf(
				"a bound needs every observed node, but the spec does not keep %s",
				input.Quote(p.names[v]),
			)
		}
	}
	known := map[string]int{}
	for _, t := range q.terms {
		if err := p.expand(t, labels, known); err != nil {
			return nil, err
		}
	}
	return p, nil
}

func setOf(values map[int]string) (nodes entropy.Set) {
	for v := range values {
		nodes |= 1 << v
	}
	return nodes
}

// ancestors returns the nodes that a term's event depends on, without those that are set.
func (p *Plan) ancestors(t term) entropy.Set {
	nodes := setOf(t.event)
	for before := entropy.Set(0); nodes != before; {
		before = nodes
		for v := range before.Members() {
			nodes |= p.parents[v] &^ setOf(t.intervention)
		}
	}
	return nodes
}

// chooseDistrict takes the one with several nodes that the quantity depends on. If there
// is none, a node of the first event stands as a district by itself.
func (p *Plan) chooseDistrict(districts []district.District) error {
	if len(p.terms) == 0 {
		return errors.New("it has no probability")
	}
	var relevant entropy.Set
	for _, t := range p.terms {
		relevant |= p.ancestors(t)
	}
	confounded := slices.DeleteFunc(slices.Clone(districts), func(d district.District) bool {
		return len(d.Nodes) == 1 || d.Members()&relevant == 0
	})
	list := func(d district.District) string { return "{" + input.QuoteAll(d.Members().Names(p.names), ", ") + "}" }
	switch len(confounded) {
	case 0:
		first := setOf(p.terms[0].event)
		inFirst := func(d district.District) bool { return d.Members()&first != 0 }
		p.District = districts[slices.IndexFunc(districts, inFirst)]
	case 1:
		p.District = confounded[0]
	default:
		return fmt.Errorf("it depends on two districts, %s and %s, and so is not linear in the strategies of either",
			list(confounded[0]), list(confounded[1]))
	}
	if p.District.Quantum {
		return fmt.Errorf("the district %s has a quantum cause, for which these bounds do not hold", list(p.District))
	}
	p.covariates = relevant &^ p.District.Members()
	return nil
}

// expand adds the pieces of a term. known has the number of each scene so far.
func (p *Plan) expand(t term, labels [][]string, known map[string]int) error {
	fixed := make([]int, len(p.names))
	for v := range (setOf(t.event) | setOf(t.intervention)).Members() {
		label := t.event[v] + t.intervention[v] // a node is in only one of them
		fixed[v] = slices.Index(labels[v], table.Label(label))
		if fixed[v] < 0 {
			return fmt.Errorf("%s has no value %s; its values are %s", input.Quote(p.names[v]), input.Excerpt(label),
				input.Excerpt(strings.Join(labels[v], ", ")))
		}
	}
	ancestors := p.ancestors(t)
	summed := slices.Collect((ancestors &^ setOf(t.event)).Members())
	count := 1.0
	for _, v := range summed {
		count *= float64(p.sizes[v])
	}
	if count+float64(len(p.pieces)) > maxPieces {
		return fmt.Errorf("it is a sum over %.6g values of its ancestors, more than the limit of %d", count, maxPieces)
	}

	for _, chosen := range district.AllContexts(district.Pick(p.sizes, summed)) {
		values := slices.Clone(fixed)
		for i, v := range summed {
			values[v] = chosen[i]
		}
		own := piece{coefficient: t.coefficient, values: values, covariates: ancestors & p.covariates, scene: noScene}
		if ancestors&p.District.Members() != 0 {
			own.scene = p.sceneOf(values, ancestors, known)
			own.outcome = district.Pick(values, p.District.Nodes)
		}
		p.pieces = append(p.pieces, own)
	}
	return nil
}

// sceneOf returns the number of the scene in which only some nodes follow their functions.
// The others are set, or do not matter; holding those at 0 keeps the strategies few.
func (p *Plan) sceneOf(values []int, free entropy.Set, known map[string]int) int {
	s := scene{context: district.Pick(values, p.District.Given), forced: district.Pick(values, p.District.Nodes)}
	for place, v := range p.District.Nodes {
		if free>>v&1 == 1 {
			s.forced[place] = district.Any
		}
	}
	key := fmt.Sprint(s)
	if _, seen := known[key]; !seen {
		known[key] = len(p.scenes)
		p.scenes = append(p.scenes, s)
	}
	return known[key]
}

// extension is a polytope of observations, with some scenes as further contexts.
type extension struct {
	*district.Polytope
	strategies []district.Strategy
	// contextOf has that of each scene that is included.
	contextOf map[int]int
}

func (p *Plan) extend(observed *district.Hull, scenes []int) (e extension, err error) {
	contexts := slices.Clone(observed.Contexts)
	forced := make([][]int, len(contexts))
	e.contextOf = map[int]int{}
	for _, i := range scenes {
		e.contextOf[i] = len(contexts)
		contexts = append(contexts, p.scenes[i].context)
		forced = append(forced, p.scenes[i].forced)
	}
	e.Polytope = district.NewPolytope(p.District, observed.Sizes, contexts)
	e.Forced = forced
	e.strategies, err = polytope.ListStrategies(observed, e.Polytope)
	if err != nil {
		return e, polytope.TooLarge(p.District, p.names, err)
	}
	return e, nil
}

// cellOf returns that of a piece, if its scene is included.
func (e extension) cellOf(own piece) (int, bool) {
	context, included := e.contextOf[own.scene]
	if !included {
		return 0, false
	}
	return e.Cell(context, e.Outcome(own.outcome)), true
}
