package elimination

// The detour through a covering face.
//
// When the system swells, most of its rows describe the fibres and not the projection. A face with
// the same projection has smaller fibres, and package covering guesses one. The detour eliminates
// in that face, and guesses again if it turns out to be too small. It need not be the shorter way,
// so the steps in the whole cone go on too, with a smaller share of the work.
//
//  1. Guess a face: make rows tight one by one, each if all the samples still have a lift.
//     The first sample is an interior point of the projection.
//  2. Project the face by look-ahead elimination. Its projection Q lies inside the true one, P.
//  3. Prove each facet and equality of Q on the whole cone, by one LP. If all hold, Q = P.
//  4. An LP that fails gives a point of P outside Q. That becomes a sample for step 1.
//
// Before step 2, and whenever its system has grown, random facets of Q are put to step 3, which
// refutes most wrong guesses early. Only step 3 has to be exact for the result to be. For
// seven14, a covering face leaves about 10 of the 58 columns to eliminate.
//
// Only the steps in the whole cone are reported, and saved in a checkpoint. In a certificate,
// the tight rows are part of the substitution. There is no detour if the graph is taken
// literally, or if any option of elimination is given. The race also leaves it out when few
// columns are kept, since the hull methods are then likely to win.

import (
	"context"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/pace"
	"github.com/causalent/causalent/internal/project/cone"
	"github.com/causalent/causalent/internal/project/elimination/covering"
)

const (
	// A system has swollen if it has grown past its first size, and has more rows than this.
	// Below it, a whole run takes about as long as a few guesses: 0.02 to 0.2 s.
	minSwollen = 200
	// The detour may do this many times the work of the steps in the whole cone. Their next
	// step often triples their work, so they end with a tenth to a quarter of the total.
	detourShare = 10
	// A face is given up unless it takes away one column in this many. Those of seven14 take five in
	// six. A random structure whose faces took one in eight ran three times as long at 10.
	leastSaving = 2
	// A guess is examined again whenever its system has grown by one part in this many.
	recheckGrowth = 4
)

// detour is the work on faces beside one Search.
type detour struct {
	whole  *Search
	seeker *covering.Seeker // nil until the system swells
	over   bool             // no face is small enough to be worth it

	// The elimination in the face that was guessed last, or nil.
	face    *Search
	stage   stage
	checked int // its rows when it last withstood Refute

	work int64 // of the steps in faces, in the unit of Step.work
}

// work estimates the cost of a step as the sum of the rows of its LPs.
func (s Step) work() int64 { return int64(s.Tests) * int64(s.Kept) }

// swollen reports whether the rows have grown so many that a covering face is worth seeking.
func swollen(steps []Step) bool {
	return len(steps) > 0 && steps[len(steps)-1].Kept > max(steps[0].Kept, minSwollen)
}

// pursue does the work that the detour is due, and returns the outcome if that completes it.
func (d *detour) pursue(ctx context.Context) (*cone.Outcome, error) {
	e := d.whole
	steps := e.Reached().Steps
	if !e.Detour || d.over || !swollen(steps) {
		return nil, nil
	}
	var due int64
	for _, s := range steps {
		due += detourShare * s.work()
	}
	return d.workUntil(ctx, due)
}

// workUntil goes on until the detour ends, or has done so much work in all.
func (d *detour) workUntil(ctx context.Context, due int64) (*cone.Outcome, error) {
	e := d.whole
	if d.seeker == nil {
		facets, err := cone.Minimise(ctx, e.problem.Rows, e.problem.Interior, e.Backend, e.Threads)
		if err != nil {
			return nil, err
		}
		d.seeker = covering.NewSeeker(e.problem, cone.Rows(facets), e.Backend)
	}
	for !d.over && d.work+d.seeker.Work() < due {
		if outcome, err := d.advance(ctx); outcome != nil || err != nil {
			return outcome, err
		}
	}
	e.beside = d.bytes()
	return nil, nil
}

// advance does the next piece of work: a guess, a step in its face, or the proof.
func (d *detour) advance(ctx context.Context) (*cone.Outcome, error) {
	switch {
	case d.face == nil:
		return nil, d.guess(ctx)
	case !d.face.finished():
		return nil, d.step(ctx)
	}
	outcome, err := d.face.outcome(ctx, d.stage)
	if err != nil {
		return nil, err
	}
	covers, err := d.seeker.Prove(ctx, outcome.Problem, outcome.Facets)
	d.abandonFace()
	if !covers {
		return nil, err
	}
	return outcome, nil
}

// guess starts an elimination in a new face, unless that is refuted at once.
func (d *detour) guess(ctx context.Context) error {
	if err := pace.Hold(ctx, d.whole.held+d.seeker.Bytes()); err != nil {
		return err
	}
	face, err := d.seeker.Guess(ctx)
	if err != nil {
		return err
	}
	if face == nil || (d.whole.problem.Dim-face.Dim)*leastSaving < d.whole.steps() {
		d.over = true
		return nil
	}
	if refuted, err := d.seeker.Refute(ctx, face, face.Rows); refuted || err != nil {
		return err
	}
	rules := d.whole.Rules
	rules.Detour, rules.Replay, rules.OnStep, rules.Report = false, nil, nil, nil
	search := New(face, rules)
	search.inFace = true
	search.beside = d.whole.held + d.seeker.Bytes()
	first, err := search.first(ctx, face.Rows)
	if err != nil {
		return err
	}
	d.face, d.stage, d.checked = search, first, len(face.Rows)
	return nil
}

// step eliminates one column in the face.
func (d *detour) step(ctx context.Context) error {
	d.face.beside = d.whole.held + d.seeker.Bytes()
	next, err := d.face.advance(ctx, d.stage)
	if err != nil {
		return err
	}
	d.stage = next
	steps := d.face.Reached().Steps
	d.work += steps[len(steps)-1].work()
	return d.recheck(ctx, next.rows())
}

// recheck tries again to refute a face whose system grows, as false facets may be the cause.
func (d *detour) recheck(ctx context.Context, rows []exact.Row) error {
	if len(rows) <= max(d.checked+d.checked/recheckGrowth, minSwollen) {
		return nil
	}
	d.checked = len(rows)
	refuted, err := d.seeker.Refute(ctx, d.face.problem, rows)
	if refuted {
		d.abandonFace()
	}
	return err
}

func (d *detour) abandonFace() {
	if d.face != nil {
		d.stage.close()
	}
	d.face, d.stage = nil, nil
}

// bytes estimates the memory that the detour holds.
func (d *detour) bytes() int64 {
	if d.face == nil {
		return d.seeker.Bytes()
	}
	return d.seeker.Bytes() + d.face.held
}

func (d *detour) close() {
	d.abandonFace()
	if d.seeker != nil {
		d.seeker.Close()
	}
}
