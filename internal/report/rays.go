package report

import (
	"fmt"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/linear"
	"github.com/causalent/causalent/internal/marginal"
)

// shownRay is a ray with the size of its class.
type shownRay struct {
	marginal.Ray
	size  int
	found *linear.Finding
	// note has the finding in words, for the first ray of a class.
	note string
}

func (o Options) shownRays() []shownRay {
	sizes := map[int]int{}
	for _, r := range o.Rays {
		sizes[r.Class]++
	}
	var shown []shownRay
	for i, r := range o.Rays {
		ray := shownRay{Ray: r, size: sizes[r.Class]}
		first := i == 0 || o.Rays[i-1].Class != r.Class
		if o.Models != nil {
			ray.found = &o.Models[i]
			if first {
				ray.note = findingText(*ray.found)
			}
		}
		if first || !o.Classes {
			shown = append(shown, ray)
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

// raysHeading counts the classes by the last ray, since they are numbered in order.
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
