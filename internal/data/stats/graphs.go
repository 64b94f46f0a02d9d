package stats

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/causalent/causalent/dag"
	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/data/table"
	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/model"
	"github.com/causalent/causalent/internal/structure"
)

// Measured returns the nodes as written that the data may have columns for: the
// settings, and the classical nodes that the spec keeps.
func Measured(spec *structure.Spec) entropy.Set {
	kept := cmp.Or(model.Union(spec.Keep), spec.Observed())
	return spec.Origins(kept&^spec.Quantum) | spec.Drawn().SettingNodes()
}

// WithoutSettings returns the graph as written, with its settings as ordinary nodes.
// An experimenter may choose the settings together, so each becomes a parent of the later ones.
func WithoutSettings(spec *structure.Spec) *structure.Spec {
	if spec.Settings == nil {
		return spec
	}
	d := spec.Drawn()
	parents := model.NewLineage(spec.Settings.Written).Parents
	for s := range d.SettingNodes().Members() {
		parents[s] = d.SettingNodes() & (1<<s - 1)
	}
	measured := Measured(spec)
	plain := &structure.Spec{
		Name:      spec.Name,
		Variables: d.Names,
		Graph:     model.LineageOf(parents).Graph(d.Names, d.Latent&^measured),
		Quantum:   d.Quantum,
		Axioms:    spec.Axioms,
		Outcomes:  spec.Outcomes,
		Literal:   spec.Literal,
	}
	plain.Keep = allSubsets(measured)
	if plain.Keep == nil {
		// No list of coordinates stands for those of all the observed nodes.
		plain.Graph = model.LineageOf(parents).Graph(d.Names, plain.All()&^measured)
	}
	return plain
}

// allSubsets is nil if they are too many to list.
func allSubsets(nodes entropy.Set) []entropy.Set {
	if nodes.Len() > entropy.MaxVariables {
		return nil
	}
	return structure.SubsetsOf(nodes)
}

// Binned returns a spec that is true of a table in which some columns were cut into bins.
//
// An independence given X does not survive cutting X into bins. So X is taken as
// latent, with its bin as an observed child. A node with no children, and in no
// constraint, can stand for its bin; if all are such, the spec itself is returned.
func Binned(spec *structure.Spec, t *table.Table) (*structure.Spec, error) {
	d := spec.Drawn()
	var present, cut entropy.Set
	for v := range Measured(spec).Members() {
		column := slices.Index(t.Names, d.Names[v])
		if column >= 0 {
			present |= 1 << v
		}
		if column >= 0 && t.Cut[column] {
			cut |= 1 << v
		}
	}
	sensitive := d.SettingNodes() | spec.Origins(model.Mentioned(spec.Constraints...))
	for _, e := range d.Edges {
		sensitive |= 1 << e.From
	}
	if cut&sensitive == 0 {
		return spec, nil
	}

	plain := WithoutSettings(spec)
	places := model.Places(present, len(d.Names))
	binned := &structure.Spec{Name: spec.Name, Variables: present.Names(d.Names), Axioms: spec.Axioms}
	for _, set := range plain.Keep {
		if set&^present == 0 {
			binned.Keep = append(binned.Keep, set.Rename(places))
		}
	}
	if plain.Keep == nil {
		binned.Keep = allSubsets(present.Rename(places))
	}
	for _, c := range plain.Constraints {
		if model.Mentioned(c)&^(present&^cut) == 0 {
			binned.Constraints = append(binned.Constraints, c.Rename(places))
		}
	}
	if plain.Graph == nil {
		return binned, binned.Validate()
	}
	if err := addBinnedGraph(binned, plain, present, cut); err != nil {
		return nil, err
	}
	return binned, binned.Validate()
}

// addBinnedGraph gives binned the graph that the present nodes of plain see, with a
// latent root for each largest set of them that has a hidden common cause.
func addBinnedGraph(binned, plain *structure.Spec, present, cut entropy.Set) error {
	lineage := model.NewLineage(plain.Graph)
	form := lineage.ProjectBinned(present, cut)
	observed := len(form.Parents)
	// Merging two causes only allows more, so the result stays true of the data.
	for last := len(form.Faces) - 1; last > 0 && observed+last >= dag.MaxNodes; last-- {
		form.Faces[last-1].Members |= form.Faces[last].Members
		form.Faces = form.Faces[:last]
	}
	if err := structure.CheckSize(observed + len(form.Faces)); err != nil {
		return input.Fault(fmt.Errorf("with the values before binning as latent nodes, %w", err))
	}

	belowQuantum := (lineage.Descendants(plain.Quantum) & present).Rename(model.Places(present, len(plain.Variables)))
	var latent entropy.Set
	for i, face := range form.Faces {
		root := entropy.Set(1) << (observed + i)
		latent |= root
		if face.Members&belowQuantum != 0 {
			binned.Quantum |= root
		}
		name := fmt.Sprintf("U%d", i+1)
		for slices.Contains(binned.Variables, name) {
			name += "_"
		}
		binned.Variables = append(binned.Variables, name)
	}
	binned.Graph = form.Lineage().Graph(binned.Variables, latent)
	return nil
}
