package hull

// Building one cone in the order of a flag, called a climb for short.
//
// That order (see dd.Incidence) keeps the cone small, but only if nearly all the facets are
// known: with one in ten missing, a cone can have several times the rays of the answer. It
// also needs the most degenerate rays, as landmarks. A climb finds both as it goes:
//
//	choose a flag from the valid rows and the landmarks so far
//	for each face of the flag, from the smallest up:
//		insert the valid rows of that face
//		probe: lift a few rays of the cone to the whole space, and ask about them,
//		until no answer is a new row of the face
//	insert the other rows, and ask about every ray, as any refiner does
//
// The first flags are poor, since they are chosen from so little. So a climb is rehearsed, with
// a low limit on its rays, for as long as each rehearsal gets further than the last.
// All this changes only the time. The refiner's questions at the end prove the result.

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/pace"
	"github.com/causalent/causalent/internal/project/dd"
)

// The probes of a face are some of its most degenerate rays, which lift to landmarks, and some
// random ones, which are the likeliest to show that a row is missing.
const (
	degenerateProbes = 16
	randomProbes     = 32
)

// flagBreadth is how many faces the choice of a flag looks ahead from. With 1, inner's example
// 21-22-87-a gets a flag whose cone passes 60,000 rays; with this it never passes its final 26,045.
const flagBreadth = 12

// climber holds what one climb hands on to the next.
type climber struct {
	*method
	valid     exact.RowSet // whole classes
	table     rowTable     // the same rows, with their floats
	landmarks []landmark
	inside    packedSet // their keys
	rng       *rand.Rand
	made      int // rays, in all climbs

	// The present face has the rows that are 0 at all of flag. levels[k] has the rows that are 0
	// at just the first k rays of flag, and so the last level lies in the face.
	flag   []exact.Vector
	levels [][]exact.Row
}

// climb returns the target, however large its cone.
func (m *method) climb(ctx context.Context) (*target, error) {
	c := &climber{method: m, table: rowTable{dim: m.Problem.Kept}, rng: rand.New(rand.NewPCG(7, 8))}
	for furthest := 0; ; {
		rehearsal := m.newRefiner(func(r *refiner) bool { return r.cone.Len() > m.smallCone() })
		found, err := c.ascend(ctx, rehearsal)
		if !errors.Is(err, errTooLarge) {
			return found, err
		}
		if rehearsal.cuts.Len() <= furthest {
			return c.ascend(ctx, m.newRefiner(nil))
		}
		furthest = rehearsal.cuts.Len()
	}
}

// ascend is one climb, on a refiner that has no cuts yet.
func (c *climber) ascend(ctx context.Context, r *refiner) (*target, error) {
	if err := c.chooseFlag(ctx); err != nil {
		return nil, err
	}
	r.elsewhere = c.bytes()
	r.weigh = func(made int) otherWork { return c.weigh(r, made) }
	for len(c.flag) > 0 {
		if err := c.fillFace(ctx, r); err != nil {
			return nil, err
		}
		c.flag = c.flag[:len(c.flag)-1]
		c.levels = c.levels[:len(c.levels)-1]
	}
	if err := r.seed(ctx, c.levels[0]); err != nil {
		return nil, err
	}
	return r.run(ctx)
}

// In inner's examples, about so many rays are made in the time that confirms one, and
// about so many cuts take as long as confirming the whole cone.
const (
	madePerConfirmed = 3
	cutsPerCone      = 10
)

// weigh tells the race of a climb's insertions. A climb confirms next to nothing until its top, and without
// this the wrong method can lead: that made 22-42-229-a take over 30 s.
func (c *climber) weigh(r *refiner, made int) otherWork {
	c.made += made
	rowsLeft := max(c.valid.Len()-r.cuts.Len(), 0)
	return otherWork{done: c.made / madePerConfirmed, left: r.cone.Len() * rowsLeft / cutsPerCone}
}

// chooseFlag takes in all the answers so far, and sets flag and levels for its smallest face.
func (c *climber) chooseFlag(ctx context.Context) error {
	answers := c.Log.Findings()
	for _, row := range slices.Concat(c.known, answers.Cuts) {
		if _, err := c.learn(ctx, row); err != nil {
			return err
		}
	}
	for _, ray := range slices.Concat(c.assumed, answers.Confirmed) {
		c.addLandmark(ray)
	}
	var f flagger
	sorted, flag, err := f.sort(ctx, &c.table, c.landmarks, flagBreadth)
	if err != nil {
		return err
	}
	c.flag = nil
	for _, k := range flag {
		c.flag = append(c.flag, c.landmarks[k].ray.Dense(c.Problem.Kept))
	}
	c.levels = make([][]exact.Row, len(flag)+1)
	c.addToLevels(sorted)
	return pace.Check(ctx)
}

// learn adds the class of a valid row, and returns what was new.
func (c *climber) learn(ctx context.Context, row exact.Row) ([]exact.Row, error) {
	class, err := c.onCuts.Close(ctx, &c.valid, row)
	if len(class) == 0 {
		return nil, err
	}
	for _, member := range class {
		c.table.add(member)
	}
	return class, pace.Hold(ctx, c.bytes())
}

func (c *climber) addLandmark(ray exact.Row) {
	if key := appendKey(nil, ray); !c.inside.has(key) {
		c.inside.add(key)
		c.landmarks = append(c.landmarks, newLandmark(ray))
	}
}

func (c *climber) addToLevels(rows []exact.Row) {
	for _, row := range rows {
		level := 0
		for level < len(c.flag) && row.SignAt(c.flag[level]) == 0 {
			level++
		}
		c.levels[level] = append(c.levels[level], row)
	}
}

// bytes estimates the memory of the rows and the landmarks, each with its floats.
func (c *climber) bytes() int64 {
	return int64(c.valid.Len()+len(c.landmarks)) * int64(96+40*c.Problem.Kept)
}

// fillFace inserts the rows of the present face, until the probes find no more.
func (c *climber) fillFace(ctx context.Context, r *refiner) error {
	inFace := &c.levels[len(c.flag)]
	for inserted := 0; inserted < len(*inFace); {
		inserted = len(*inFace)
		// A rehearsal that ends here is still probed, for the sake of the next.
		ending := r.seed(ctx, *inFace)
		if ending != nil && !errors.Is(ending, errTooLarge) {
			return ending
		}
		for _, ray := range c.probes(r.cone) {
			if err := c.probe(ctx, r.cone.Vector(ray, nil)); err != nil {
				return err
			}
		}
		if ending != nil {
			return ending
		}
	}
	return nil
}

// probes picks some rays of a cone.
func (c *climber) probes(cone *dd.Pair) (rays []dd.Ray) {
	byIncidence := queue{cone: cone}
	byIncidence.pushAll()
	for range min(degenerateProbes, cone.Len()) {
		ray, _ := byIncidence.pop()
		rays = append(rays, ray)
	}
	for range min(randomProbes, cone.Len()-len(rays)) {
		rays = append(rays, cone.Ray(c.rng.IntN(cone.Len())))
	}
	return rays
}

// probe asks about the lifts of a ray, until one lies in the target or a row of the face cuts the ray off.
func (c *climber) probe(ctx context.Context, ray exact.Vector) error {
	for ray.Satisfies(c.levels[len(c.flag)]) {
		if err := pace.Check(ctx); err != nil {
			return err
		}
		lifted := c.lift(ray)
		if c.inside.has(appendKey(nil, lifted)) {
			return nil
		}
		cut, err := c.oracles[0](ctx, lifted)
		if err != nil {
			return err
		}
		c.Log.add(lifted, cut)
		if cut == nil {
			c.addLandmark(lifted)
			return nil
		}
		// No valid row so far is negative at a lift, so the cut is new, and this loop ends.
		class, err := c.learn(ctx, cut)
		if err != nil {
			return err
		}
		c.addToLevels(class)
	}
	return nil
}

// lift adds to x the least multiple of each ray of the flag, last first, with which it obeys
// that ray's level. The deeper levels are 0 at that ray, so they stay obeyed.
func (c *climber) lift(x exact.Vector) exact.Row {
	for k, ray := range slices.Backward(c.flag) {
		// As in a visitor's ratio test, the row with the least ratio decides.
		var depth, slope exact.Int
		for _, row := range c.levels[k] {
			atRay, atX := row.Dot(ray), row.Dot(x)
			if depth.IsZero() || exact.CmpProducts(atX, depth, slope, atRay) < 0 {
				depth, slope = atRay, atX
			}
		}
		if !depth.IsZero() {
			x = exact.AppendMix(nil, depth, x, slope.Neg(), ray).Dense(len(x))
		}
	}
	return x.Sparse()
}
