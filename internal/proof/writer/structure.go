package writer

import (
	"context"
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
func (st Structure) Certificate(ctx context.Context) ([]byte, error) {
	out := &checker.Certificate{Structure: statement(st.Model), Lines: []checker.Line{}, Symmetries: st.Symmetries}
	// claims has the one or two inequalities of each line, in the model's nodes.
	claims := make([][]entropy.Relation, len(st.Lines))
	for k, r := range st.Lines {
		inNodes := st.Model.Import(r)
		out.Lines = append(out.Lines, checker.Line{Text: r.Text(st.Model.Spec.Variables), Relation: relation(inNodes)})
		claims[k] = derive.Halves(inNodes)
	}
	if err := st.addEvidence(ctx, out, claims); err != nil {
		out.Lines = st.provedClasses(out.Lines)
		return cutShort(ctx, out, err)
	}
	return out.JSON()
}

// provedClasses returns the lines of each class whose first line is proved.
func (st Structure) provedClasses(lines []checker.Line) []checker.Line {
	kept := []checker.Line{}
	for i, first := range st.Proved {
		end := len(lines)
		if i+1 < len(st.Proved) {
			end = st.Proved[i+1]
		}
		if isProved(lines[first]) {
			kept = append(kept, lines[first:end]...)
		}
	}
	return kept
}

func isProved(l checker.Line) bool { return l.Proof != nil && (l.Converse != nil || !l.Equality) }

// setProof records the proof of one of a line's derive.Halves.
func setProof(l *checker.Line, half int, proof *checker.Proof) {
	if half == 0 {
		l.Proof = proof
	} else {
		l.Converse = proof
	}
}

// addEvidence goes from the cheap to the dear, so that a stop leaves as much as it can.
func (st Structure) addEvidence(ctx context.Context, out *checker.Certificate, claims [][]entropy.Relation) error {
	unproved, err := st.provePlainLines(ctx, out.Lines, claims)
	if err != nil {
		return err
	}
	if st.System == nil {
		st.System, err = st.Model.Projected(ctx)
		if err != nil {
			return err
		}
	}
	if err := st.proveLines(ctx, out.Lines, claims, unproved); err != nil {
		return err
	}
	switch {
	case !st.Outcome.Complete:
		return nil
	case len(st.Model.Axioms) > 0:
		// The Problem has only some instances of the axioms, so its solutions might break others.
		out.Generators = asGenerators(st.Lifts)
		return nil
	default:
		return st.completeness(claims).addTo(ctx, out)
	}
}

// provePlainLines fills in the proofs that need no LP, and returns the lines that still lack one.
func (st Structure) provePlainLines(
	ctx context.Context, lines []checker.Line, claims [][]entropy.Relation,
) (unproved []int, err error) {
	for _, k := range st.Proved {
		for half, claim := range claims[k] {
			if proof, ok := derive.Plain(st.Model, claim); ok {
				setProof(&lines[k], half, certified(st.Model, proof))
			}
		}
		if err := pace.Check(ctx); err != nil {
			return nil, err
		}
		if !isProved(lines[k]) {
			unproved = append(unproved, k)
		}
	}
	return unproved, nil
}

// proveLines fills in the proofs of the wanted lines, with a prover for each thread.
func (st Structure) proveLines(
	ctx context.Context, lines []checker.Line, claims [][]entropy.Relation, wanted []int,
) error {
	premises, err := derive.NewPremises(ctx, st.System)
	if err != nil {
		return err
	}
	threads := max(st.Outcome.Threads, 1)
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
		k := wanted[i]
		for half, claim := range claims[k] {
			proof, counterexample, err := provers[worker].Decide(ctx, claim)
			if err != nil {
				return err
			}
			if counterexample != nil {
				return errInvalidLine
			}
			setProof(&lines[k], half, certified(st.System.Model, proof))
		}
		return nil
	})
}

func (st Structure) completeness(claims [][]entropy.Relation) completeness {
	c := completeness{outcome: st.Outcome, forms: st.System.Forms}
	for _, claim := range slices.Concat(claims...) {
		c.lines = append(c.lines, st.System.Row(claim))
	}
	// In the certificate, a set is its own column number.
	for _, s := range st.System.Sets {
		c.columns = append(c.columns, int(s))
	}
	return c
}

func asGenerators(lifts []exact.Vector) *checker.Generators {
	g := &checker.Generators{Rays: make([][]checker.Number, len(lifts))}
	for i, entropies := range lifts {
		for _, value := range entropies {
			g.Rays[i] = append(g.Rays[i], number(value))
		}
	}
	return g
}
