// Package covering seeks a face of a cone that has the same projection as the whole cone.
//
// A point of the projection usually has many lifts. If each has one where certain rows are 0,
// those rows may be made equalities, and each then takes a column away with no elimination.
// Such a face is said to cover the projection.
//
// Whether a face covers is hard to tell in advance, and easy to tell afterwards. Its
// projection lies inside the cone's, so the two are equal exactly when every facet and equality
// of the face's projection holds on the whole cone. That is one LP each. An LP that fails gives
// a sample: a point of the projection that the next guess must be able to lift.
//
// So the other files only propose, in floating point. [Seeker.Prove] decides, in integers.
package covering

import (
	"context"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/project/cone"
	"github.com/causalent/causalent/internal/project/lp"
)

// Seeker guesses covering faces of one cone, and learns from the wrong ones. It serves one goroutine.
type Seeker struct {
	problem *cone.Reduced
	backend lp.Backend
	matrix  *lp.Matrix
	prover  *lp.Prover
	fibres  *fibres

	samples []*sample
	shadows exact.RowSet // the samples, in integers
	guessed int          // how many samples the last guess had
	valid   exact.RowSet // rows that are proved to hold on the cone

	shots uint64 // so far
	work  int64
}

// NewSeeker returns a seeker for a problem with the given facets, to be closed after use.
func NewSeeker(problem *cone.Reduced, facets []exact.Row, backend lp.Backend) *Seeker {
	matrix := lp.NewMatrix(facets, problem.Dim, problem.Interior)
	s := &Seeker{
		problem: problem,
		backend: backend,
		matrix:  matrix,
		prover:  backend.NewProver(matrix, slice(problem, facets)),
		fibres:  newFibres(matrix, problem.Kept, backend),
	}
	for _, row := range problem.KeptOnly(facets) {
		s.valid.Add(row)
	}
	s.learn(problem.Interior)
	return s
}

// slice returns valid rows that span the kept columns. If they use no others, the prover's
// counterexamples lie over extreme rays of the projection, which are the hardest to lift.
func slice(problem *cone.Reduced, facets []exact.Row) []exact.Row {
	if known := problem.Known(); exact.Span(known).Rank() == problem.Kept {
		return known
	}
	return facets
}

// Close frees the solvers.
func (s *Seeker) Close() {
	s.prover.Close()
	s.fibres.program.Close()
}

// Work returns the sum of the rows of all the LPs that have been solved.
func (s *Seeker) Work() int64 { return s.work + s.fibres.work }

// Bytes estimates the memory that the seeker holds: mostly two floats for each sample and row.
func (s *Seeker) Bytes() int64 { return 16 * int64(len(s.samples)) * int64(len(s.matrix.Rows)) }

// Prove reports whether a face covers the projection, given the facets of its own.
func (s *Seeker) Prove(ctx context.Context, face *cone.Reduced, facets []exact.Row) (bool, error) {
	projection := face.Describe(facets)
	claims := projection.Inequalities
	for _, row := range projection.Equalities {
		claims = append(claims, row, row.Neg())
	}
	all := true
	for _, claim := range claims {
		valid, err := s.holds(ctx, claim)
		if err != nil {
			return false, err
		}
		all = all && valid
		if !all && s.learnedEnough() {
			break
		}
	}
	return all, nil
}

// holds decides whether a row in the Problem's kept columns holds on the whole cone, and learns
// from it if not.
func (s *Seeker) holds(ctx context.Context, row exact.Row) (bool, error) {
	row = s.problem.Import(row)
	if len(row) == 0 || s.valid.Index(row) >= 0 {
		return true, nil
	}
	s.work += int64(len(s.matrix.Rows))
	verdict, err := s.prover.Decide(ctx, row)
	if err != nil {
		return false, err
	}
	if verdict.Member {
		s.valid.Add(row)
	} else {
		s.learn(verdict.Point)
	}
	return verdict.Member, nil
}

// learn adds the shadow of a point of the cone to the samples, if it is new.
func (s *Seeker) learn(point exact.Vector) {
	shadow := point[:s.problem.Kept].Sparse().Primitive()
	if len(shadow) == 0 {
		return
	}
	if _, added := s.shadows.Add(shadow); added {
		s.samples = append(s.samples, s.fibres.newSample(shadow))
	}
}

// samplesPerGuess is the number of new samples at which a wrong guess is examined no further. It
// bounds the LPs of the next guess, and has not been tuned.
const samplesPerGuess = 30

func (s *Seeker) learnedEnough() bool { return len(s.samples) >= s.guessed+samplesPerGuess }
