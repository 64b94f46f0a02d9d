package writer

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/model"
	"github.com/causalent/causalent/internal/pace"
	"github.com/causalent/causalent/internal/project/cone"
	"github.com/causalent/causalent/internal/proof/checker"
	"github.com/causalent/causalent/internal/proof/derive"
)

// Structure is a list of relations of a model, to be certified.
type Structure struct {
	Model      *model.Model
	System     *model.System // built if it is nil
	Outcome    *cone.Outcome
	Symmetries [][]int
	// Lines are in the spec's variables. Those numbered in Proved get a proof, and
	// each other one must be an image of those under the Symmetries.
	Lines  []entropy.Relation
	Proved []int
}

// Certificate returns the evidence, with that of completeness if the Outcome is complete.
func (c Structure) Certificate(ctx context.Context) (_ []byte, err error) {
	out := &checker.Certificate{Structure: statement(c.Model), Lines: []checker.Line{}, Symmetries: c.Symmetries}
	s, relations := c.System, slices.Clone(c.Lines)
	if s == nil {
		if s, err = c.Model.System(ctx); err != nil {
			return nil, err
		}
	}
	job := Job{Outcome: c.Outcome, Forms: s.Forms}
	for k, r := range relations {
		relations[k] = c.Model.Import(r)
		out.Lines = append(out.Lines, checker.Line{Text: r.Text(c.Model.Spec.Variables), Relation: stated(relations[k])})
		for _, half := range derive.Halves(relations[k]) {
			job.Lines = append(job.Lines, s.Row(half))
		}
	}
	if err := proveLines(ctx, s, out.Lines, relations, c.Proved, max(c.Outcome.Threads, 1)); err != nil {
		return nil, err
	}
	if c.Outcome.Complete {
		for _, set := range s.Sets {
			job.Columns = append(job.Columns, int(set))
		}
		if err := job.Complete(ctx, out); err != nil {
			return nil, err
		}
	}
	return out.JSON()
}

func statement(m *model.Model) *checker.Structure {
	spec := m.Spec
	st := &checker.Structure{Name: spec.Name, Variables: spec.Variables, Normal: !m.Literal}
	if spec.Graph != nil {
		st.Graph = &checker.Graph{Edges: [][]string{}}
		for _, e := range spec.Graph.Edges() {
			st.Graph.Edges = append(st.Graph.Edges, []string{spec.Variables[e.From], spec.Variables[e.To]})
		}
	}
	for _, set := range spec.Keep {
		st.Keep = append(st.Keep, int(set))
	}
	for _, r := range spec.Constraints {
		st.Constraints = append(st.Constraints, stated(r))
	}
	return st
}

func stated(r entropy.Relation) checker.Relation {
	out := checker.Relation{Row: checker.Pairs{}, Equality: r.Equality}
	for _, t := range r.Terms {
		if t.Set != 0 {
			out.Row = append(out.Row, [2]checker.Number{number(t.Set), checker.Big(t.Coefficient)})
		}
	}
	return out
}

func number(s entropy.Set) checker.Number { return checker.Small(int64(s)) }

// proveLines fills in the proofs of the wanted lines.
func proveLines(ctx context.Context, s *model.System, lines []checker.Line, relations []entropy.Relation, wanted []int, threads int) error {
	premises, err := derive.NewPremises(ctx, s)
	if err != nil {
		return err
	}
	provers := make([]*derive.Prover, threads)
	defer func() {
		for _, p := range provers {
			if p != nil {
				p.Close()
			}
		}
	}()
	prove := func(ctx context.Context, worker int, claim entropy.Relation) (*checker.Proof, error) {
		proof, ok := derive.Plain(s.Model, claim)
		if !ok {
			if provers[worker] == nil {
				provers[worker] = premises.NewProver()
			}
			found, counterexample, err := provers[worker].Decide(ctx, claim)
			if proof = found; err != nil || counterexample != nil {
				return nil, cmp.Or(err, errors.New("a line of the result does not follow from the system"))
			}
		}
		return certified(s.Model, proof), nil
	}
	return pace.For(ctx, threads, len(wanted), func(ctx context.Context, worker, i int) (err error) {
		line, claims := &lines[wanted[i]], derive.Halves(relations[wanted[i]])
		if line.Proof, err = prove(ctx, worker, claims[0]); err == nil && line.Equality {
			line.Converse, err = prove(ctx, worker, claims[1])
		}
		return err
	})
}

func certified(m *model.Model, p derive.Proof) *checker.Proof {
	out := &checker.Proof{Scale: Number(p.Scale)}
	for _, s := range p.Steps {
		weight := Number(s.Weight)
		switch entry := [4]checker.Number{number(s.A), number(s.B), number(s.Given), weight}; s.Kind {
		case model.Shannon:
			out.Shannon = append(out.Shannon, entry)
		case model.Separation:
			out.Separations = append(out.Separations, entry)
		case model.Function: // the checker numbers these after the constraints
			s.Number += len(m.Constraints)
			fallthrough
		default:
			out.Constraints = append(out.Constraints, [2]checker.Number{checker.Small(int64(s.Number)), weight})
		}
	}
	return out
}
