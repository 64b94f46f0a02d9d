package hull

// The order of a flag (see dd.Incidence), for the rows of a table.
//
// That order needs some of the most degenerate rays, which are called landmarks here.
// A walk meets those early, since many edges end at them. A climb has its own.

import (
	"context"
	"slices"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/pace"
	"github.com/causalent/causalent/internal/project/dd"
)

// landmark is a ray, with its floats.
type landmark struct {
	ray    exact.Row
	floats floatPoint
}

func newLandmark(ray exact.Row) landmark {
	l := landmark{ray: ray}
	l.floats.set(ray)
	return l
}

// maxLandmarks is how many a walk keeps. On three tangent cones of bell3-26d, 8,000 made
// 0.8 to 1.1 times the rays that 300 did. hub and bell3-18d take 0.9 times as long with 150 as with 400.
const maxLandmarks = 200

// The landmarks are chosen again once the orbits or the valid rows have grown by one in so many.
const landmarkGrowth = 8

// chooseLandmarks brings the landmarks up to date, unless little has changed.
func (w *walker) chooseLandmarks() {
	grown := func(now, then int) bool { return now > then+then/landmarkGrowth }
	if !grown(len(w.orbits), w.chosenAt.orbits) && !grown(w.valid.Len(), w.chosenAt.rows) {
		return
	}
	w.chosenAt.orbits = len(w.orbits)
	w.chosenAt.rows = w.valid.Len()
	for _, o := range w.pending {
		w.recount(o)
	}
	byIncidence := slices.Clone(w.orbits)
	slices.SortFunc(byIncidence, func(a, b *orbit) int { return b.incidence - a.incidence })
	w.landmarks = w.landmarks[:0]
	for _, o := range byIncidence {
		for i := range min(o.size, maxLandmarks-len(w.landmarks)) {
			w.landmarks = append(w.landmarks, newLandmark(w.reached.row(o.first+i, nil)))
		}
	}
}

// flagger puts rows in the order of a flag. Its storage is reused.
type flagger struct {
	incidence dd.Incidence
	values    []float64
	sorted    []exact.Row
}

// sort returns the rows of a table, and the numbers of the flag's landmarks. Both are valid until
// the next call. No row may be negative at a landmark.
func (f *flagger) sort(
	ctx context.Context, t *rowTable, landmarks []landmark, breadth int,
) (sorted []exact.Row, flag []int, err error) {
	const landmarksPerCheck = 64
	f.incidence.Reset(len(t.rows))
	for i, l := range landmarks {
		if i%landmarksPerCheck == 0 {
			if err := pace.Check(ctx); err != nil {
				return nil, nil, err
			}
		}
		f.values = t.values(l.floats, 0, f.values)
		f.incidence.Add(f.values, nearlyTight)
	}
	order, flag, err := f.incidence.Order(ctx, breadth)
	f.sorted = f.sorted[:0]
	for _, k := range order {
		f.sorted = append(f.sorted, t.rows[k])
	}
	return f.sorted, flag, err
}
