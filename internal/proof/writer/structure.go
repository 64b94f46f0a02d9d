package writer

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/exact"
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
	// Lifts, for a model with axioms, have the entropies of all sets for each class of rays.
	Lifts []exact.Vector
	// Lines are in the spec's variables. Those numbered in Proved get a proof, and
	// each other one must be an image of the last of those before it.
	Lines  []entropy.Relation
	Proved []int
}

// Certificate returns the evidence, with that of completeness if the Outcome is complete.
// If ctx ends, it returns the error with the evidence for the lines proved so far.
func (c Structure) Certificate(ctx context.Context) ([]byte, error) {
	out := &checker.Certificate{Structure: statement(c.Model), Lines: []checker.Line{}, Symmetries: c.Symmetries}
	claims := make([][]entropy.Relation, len(c.Lines))
	for k, r := range c.Lines {
		out.Lines = append(out.Lines, checker.Line{Text: r.Text(c.Model.Spec.Variables), Relation: stated(c.Model.Import(r))})
		claims[k] = derive.Halves(c.Model.Import(r))
	}
	if err := c.fill(ctx, out, claims); err != nil {
		// A class stays if its first line is proved.
		kept, ends := []checker.Line{}, append(slices.Clone(c.Proved), len(out.Lines))
		for i, k := range c.Proved {
			if proved(out.Lines[k]) {
				kept = append(kept, out.Lines[k:ends[i+1]]...)
			}
		}
		out.Lines = kept
		return cutShort(ctx, out, err)
	}
	return out.JSON()
}

func proved(l checker.Line) bool { return l.Proof != nil && (l.Converse != nil || !l.Equality) }

// fill adds the proofs, those that need no LP first.
func (c Structure) fill(ctx context.Context, out *checker.Certificate, claims [][]entropy.Relation) (err error) {
	var open []int
	for _, k := range c.Proved {
		for half, claim := range claims[k] {
			if proof, ok := derive.Plain(c.Model, claim); ok {
				*proofOf(&out.Lines[k], half) = certified(c.Model, proof)
			}
		}
		if err := pace.Check(ctx); err != nil {
			return err
		} else if !proved(out.Lines[k]) {
			open = append(open, k)
		}
	}
	s := c.System
	if s == nil {
		if s, err = c.Model.System(ctx); err != nil {
			return err
		}
	}
	if err := proveLines(ctx, s, out.Lines, claims, open, max(c.Outcome.Threads, 1)); err != nil || !c.Outcome.Complete {
		return err
	}
	if len(c.Model.Axioms) > 0 {
		out.Generators = &checker.Generators{Rays: make([][]checker.Number, len(c.Lifts))}
		for i, h := range c.Lifts {
			for _, value := range h {
				out.Generators.Rays[i] = append(out.Generators.Rays[i], Number(value))
			}
		}
		return nil
	}
	job := Job{Outcome: c.Outcome, Forms: s.Forms}
	for _, claim := range slices.Concat(claims...) {
		job.Lines = append(job.Lines, s.Row(claim))
	}
	for _, set := range s.Sets {
		job.Columns = append(job.Columns, int(set))
	}
	return job.Complete(ctx, out)
}

func proofOf(l *checker.Line, half int) **checker.Proof {
	return [2]**checker.Proof{&l.Proof, &l.Converse}[half]
}

func statement(m *model.Model) *checker.Structure {
	spec := m.Spec
	st := &checker.Structure{Name: spec.Name, Variables: spec.Variables, Normal: m.Normal, Quantum: spec.Quantum.Names(spec.Variables)}
	if spec.Graph != nil {
		st.Graph = &checker.Graph{Edges: [][]string{}}
		for _, e := range spec.Graph.Edges() {
			st.Graph.Edges = append(st.Graph.Edges, []string{spec.Variables[e.From], spec.Variables[e.To]})
		}
	}
	if u := spec.Settings; u != nil && spec.Quantum != 0 {
		copies := make([][]string, len(u.Values))
		for v, origin := range u.Origin {
			copies[origin] = append(copies[origin], spec.Variables[v])
		}
		st.Alternatives = slices.DeleteFunc(copies, func(names []string) bool { return len(names) < 2 })
	}
	for _, set := range spec.Keep {
		st.Keep = append(st.Keep, int(set))
	}
	for _, r := range spec.Constraints {
		st.Constraints = append(st.Constraints, stated(r))
	}
	for _, a := range m.Axioms {
		st.Axioms = append(st.Axioms, checker.Axiom{Name: a.Name, Letters: len(a.Letters), Row: stated(entropy.Relation{Terms: a.Terms}).Row})
	}
	for _, c := range m.Copies {
		step := checker.Copy{New: c.New, Over: int(c.Over)}
		for _, set := range c.Old {
			step.Old = append(step.Old, int(set))
		}
		st.Copies = append(st.Copies, step)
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
func proveLines(ctx context.Context, s *model.System, lines []checker.Line, claims [][]entropy.Relation, wanted []int, threads int) error {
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
	return pace.For(ctx, threads, len(wanted), func(ctx context.Context, worker, i int) error {
		if provers[worker] == nil {
			provers[worker] = premises.NewProver()
		}
		for half, claim := range claims[wanted[i]] {
			proof, counterexample, err := provers[worker].Decide(ctx, claim)
			if err != nil || counterexample != nil {
				return cmp.Or(err, errors.New("a line of the result does not follow from the system"))
			}
			*proofOf(&lines[wanted[i]], half) = certified(s.Model, proof)
		}
		return nil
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
		case model.WeakMonotonicity:
			out.Weak = append(out.Weak, [4]checker.Number{entry[0], entry[2], number(s.Other.Given), weight})
		case model.Processing:
			out.Processing = append(out.Processing, [4]checker.Number{checker.Small(int64(s.Number - 1)), entry[0], entry[2], weight})
		case model.Axiom:
			use := checker.Instance{Axiom: s.Number, Weight: weight}
			for i := range m.Axioms[s.Number-1].Letters {
				use.Sets = append(use.Sets, int(s.Letters[i]))
			}
			out.Axioms = append(out.Axioms, use)
		case model.Function, model.Exchange: // the checker numbers these after the constraints
			s.Number += len(m.Constraints)
			fallthrough
		default:
			out.Constraints = append(out.Constraints, [2]checker.Number{checker.Small(int64(s.Number)), weight})
		}
	}
	return out
}
