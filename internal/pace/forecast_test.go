package pace

import "testing"

func TestTheShareFollowsProgress(t *testing.T) {
	r := new(race)
	for range 3 {
		r.lanes = append(r.lanes, &lane{race: r, running: true, forecast: forecast{handicap: 1}})
	}
	steady, stalled, swelling := r.lanes[0], r.lanes[1], r.lanes[2]
	for i := range 50 {
		spent := float64(i) / 10
		steady.spent, stalled.spent, swelling.spent = spent, spent, spent
		steady.advance(spent, float64(i), float64(60-i))
		swelling.advance(spent, float64(i), float64(60+20*i))
		if i < 3 {
			stalled.advance(spent, float64(10*i), float64(60-10*i))
		}
	}
	if steady.share() != 1 || stalled.share() > 0.2 || swelling.share() != leastShare {
		t.Errorf("the shares are %g, %g and %g", steady.share(), stalled.share(), swelling.share())
	}
}
