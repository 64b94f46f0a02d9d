package shannon

import (
	"context"
	"errors"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/certificate"
	"github.com/causalent/causalent/internal/certify"
	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/lp"
	"github.com/causalent/causalent/internal/pace"
)

// Certificate returns JSON evidence, for the command causalent verify, that a
// cone from [Marginal] is valid and, if it is Complete, that it is.
func (c *Cone) Certificate(ctx context.Context) ([]byte, error) {
	out := &certificate.Certificate{Structure: c.statement(), Lines: []certificate.Line{}}
	relations := c.List().Relations
	if c.system == nil && len(relations) > 0 {
		return nil, errors.New("only a cone from Marginal has a certificate")
	} else if c.system == nil {
		return out.JSON()
	}
	s := c.system
	out.Symmetries = s.generators
	job := certify.Job{Outcome: c.outcome, Forms: s.forms}
	// The members of a class are images of each other, so one proof serves all.
	var wanted []int
	for k, r := range relations {
		out.Lines = append(out.Lines, certificate.Line{Text: r.Text(c.Spec.Variables), Relation: stated(r)})
		for _, half := range halves(r) {
			job.Lines = append(job.Lines, s.row(half))
		}
		if i := k - len(c.Equalities); i <= 0 || c.Inequalities[i].Class != c.Inequalities[i-1].Class {
			wanted = append(wanted, k)
		}
	}
	if err := s.proveLines(ctx, out.Lines, relations, wanted, c.outcome.Threads); err != nil {
		return nil, err
	}
	if c.Complete {
		for _, set := range s.sets {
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
	st := &certificate.Structure{Name: spec.Name, Variables: spec.Variables}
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
func (s *system) proveLines(ctx context.Context, lines []certificate.Line, relations []entropy.Relation, wanted []int, threads int) error {
	premises, err := s.premises(ctx)
	if err != nil {
		return err
	}
	// A line that is a single information needs no LP.
	var basics exact.RowSet
	var named []entropy.Information
	for _, m := range s.basic {
		if _, fresh := basics.Add(s.information(m)); fresh {
			named = append(named, m)
		}
	}
	provers := make([]*lp.Prover, threads)
	defer func() {
		for _, p := range provers {
			if p != nil {
				p.Close()
			}
		}
	}()
	prove := func(ctx context.Context, worker int, claim entropy.Relation) (Proof, error) {
		for _, sign := range []exact.Int{exact.One, exact.One.Neg()} {
			if k := basics.Index(s.row(claim).Scale(sign)); k >= 0 && (sign.IsOne() || s.independent(named[k])) {
				return Proof{claim, exact.One.Big(), []Step{{Weight: sign.Big(), Information: named[k], Separated: !sign.IsOne()}}}, nil
			}
		}
		if provers[worker] == nil {
			provers[worker] = premises.newProver()
		}
		v, err := provers[worker].Decide(ctx, s.substitute(claim))
		if err != nil {
			return Proof{}, err
		} else if !v.Member {
			return Proof{}, errors.New("a line of the result does not follow from the system")
		}
		return premises.proof(claim, v)
	}
	return pace.For(ctx, threads, len(wanted), func(ctx context.Context, worker, i int) error {
		line := &lines[wanted[i]]
		for k, claim := range halves(relations[wanted[i]]) {
			proof, err := prove(ctx, worker, claim)
			if err != nil {
				return err
			}
			if k == 0 {
				line.Proof = certified(proof)
			} else {
				line.Converse = certified(proof)
			}
		}
		return nil
	})
}

func certified(p Proof) *certificate.Proof {
	out := &certificate.Proof{Scale: certificate.Big(p.Scale)}
	for _, s := range p.Steps {
		weight := certificate.Big(s.Weight)
		switch entry := [4]certificate.Number{number(s.A), number(s.B), number(s.Given), weight}; {
		case s.Constraint > 0:
			out.Constraints = append(out.Constraints, [2]certificate.Number{certificate.Small(int64(s.Constraint)), weight})
		case s.Separated:
			out.Separations = append(out.Separations, entry)
		default:
			out.Shannon = append(out.Shannon, entry)
		}
	}
	return out
}
