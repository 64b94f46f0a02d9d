package shannon

import (
	"cmp"
	"context"
	"errors"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/certificate"
	"github.com/causalent/causalent/internal/certify"
	"github.com/causalent/causalent/internal/model"
	"github.com/causalent/causalent/internal/pace"
	"github.com/causalent/causalent/internal/proof/derive"
)

// Certificate returns JSON evidence, for the command causalent verify, that a
// cone from [Marginal] is valid and, if it is Complete, that it is.
func (c *Cone) Certificate(ctx context.Context) (_ []byte, err error) {
	out := &certificate.Certificate{Structure: c.statement(), Lines: []certificate.Line{}}
	relations := c.List().Relations
	if len(relations) == 0 && !c.Complete {
		return out.JSON()
	} else if c.model == nil {
		return nil, errors.New("only a cone from Marginal has a certificate")
	}
	s := c.system
	if s == nil {
		if s, err = c.model.System(ctx); err != nil {
			return nil, err
		}
	}
	out.Symmetries = c.symmetries
	job := certify.Job{Outcome: c.outcome, Forms: s.Forms}
	// The members of a class are images of each other, so one proof serves all.
	var wanted []int
	for k, r := range relations {
		relations[k] = c.model.Import(r)
		out.Lines = append(out.Lines, certificate.Line{Text: r.Text(c.Spec.Variables), Relation: stated(relations[k])})
		for _, half := range derive.Halves(relations[k]) {
			job.Lines = append(job.Lines, s.Row(half))
		}
		if i := k - len(c.Equalities); i <= 0 || c.Inequalities[i].Class == 0 || c.Inequalities[i].Class != c.Inequalities[i-1].Class {
			wanted = append(wanted, k)
		}
	}
	if err := proveLines(ctx, s, out.Lines, relations, wanted, max(c.outcome.Threads, 1)); err != nil {
		return nil, err
	}
	if c.Complete {
		for _, set := range s.Sets {
			job.Columns = append(job.Columns, int(set))
		}
		if err := job.Complete(ctx, out); err != nil {
			return nil, err
		}
	}
	return out.JSON()
}

func (c *Cone) statement() *certificate.Structure {
	spec := c.Spec
	st := &certificate.Structure{Name: spec.Name, Variables: spec.Variables, Normal: c.model != nil && !c.model.Literal}
	if spec.Graph != nil {
		st.Graph = &certificate.Graph{Edges: [][]string{}}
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

func stated(r entropy.Relation) certificate.Relation {
	out := certificate.Relation{Row: certificate.Pairs{}, Equality: r.Equality}
	for _, t := range r.Terms {
		if t.Set != 0 {
			out.Row = append(out.Row, [2]certificate.Number{number(t.Set), certificate.Big(t.Coefficient)})
		}
	}
	return out
}

func number(s entropy.Set) certificate.Number { return certificate.Small(int64(s)) }

// proveLines fills in the proofs of the wanted lines.
func proveLines(ctx context.Context, s *model.System, lines []certificate.Line, relations []entropy.Relation, wanted []int, threads int) error {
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
	prove := func(ctx context.Context, worker int, claim entropy.Relation) (*certificate.Proof, error) {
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

func certified(m *model.Model, p derive.Proof) *certificate.Proof {
	out := &certificate.Proof{Scale: certify.Number(p.Scale)}
	for _, s := range p.Steps {
		weight := certify.Number(s.Weight)
		switch entry := [4]certificate.Number{number(s.A), number(s.B), number(s.Given), weight}; s.Kind {
		case model.Shannon:
			out.Shannon = append(out.Shannon, entry)
		case model.Separation:
			out.Separations = append(out.Separations, entry)
		case model.Function: // the checker numbers these after the constraints
			s.Number += len(m.Constraints)
			fallthrough
		default:
			out.Constraints = append(out.Constraints, [2]certificate.Number{certificate.Small(int64(s.Number)), weight})
		}
	}
	return out
}
