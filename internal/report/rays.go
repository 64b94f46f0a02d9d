package report

import (
	"fmt"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/marginal"
)

// shownRay is a ray with the size of its class.
type shownRay struct {
	marginal.Ray
	size int
}

func (o Options) shownRays() []shownRay {
	sizes := map[int]int{}
	for _, r := range o.Rays {
		sizes[r.Class]++
	}
	var shown []shownRay
	for i, r := range o.Rays {
		if !o.Classes || i == 0 || o.Rays[i-1].Class != r.Class {
			shown = append(shown, shownRay{r, sizes[r.Class]})
		}
	}
	return shown
}

func (r shownRay) entries() []string {
	out := make([]string, len(r.Entropies))
	for i, v := range r.Entropies {
		out[i] = v.String()
	}
	return out
}

func raysHeading(rays []marginal.Ray) string {
	return fmt.Sprintf("Extreme rays (%d in %s)", len(rays), Count(rays[len(rays)-1].Class, "class", "classes"))
}

func (l Listing) coordinateNames() []string {
	out := make([]string, len(l.coordinates))
	for i, set := range l.coordinates {
		out[i] = entropy.Information{A: set}.Text(l.spec.Variables)
	}
	return out
}
