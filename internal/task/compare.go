package task

import (
	"cmp"
	"strings"

	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/marginal/compare"
	"github.com/causalent/causalent/internal/option"
	"github.com/causalent/causalent/internal/project"
	"github.com/causalent/causalent/internal/report"
	"github.com/causalent/causalent/internal/structure"
)

// CompareRequest asks how two cones lie to each other.
type CompareRequest struct {
	// A and B are each a spec, a list or a certificate.
	A, B Source
	// Premises hold for both sides, but Latents may have a value for each, as in
	// "classical,quantum". B may then be empty, and stands for A.
	Premises Premises
	Engine   project.Options
	Reading  compare.Options
	Witness  WitnessRequest
}

// CompareResult is the verdict, with the relations that tell the sides apart.
type CompareResult struct {
	Comparison report.Comparison
	// Witness is the table of a distribution that tells them apart, if one was found.
	Witness []byte
}

// Compare computes the cones of the sides that are specs, and compares the two.
func (w *Work) Compare(r CompareRequest) (*CompareResult, error) {
	if err := noCheckpoint(r.Engine); err != nil {
		return nil, err
	}
	sides, err := w.loadSides(r)
	if err != nil {
		return nil, err
	}
	c := report.Comparison{Options: r.Reading, Spelling: w.host.Spelling}
	for i, s := range sides {
		c.Sides[i] = s.Side
		c.Labels[i] = s.label
		c.Partial[i] = s.partial()
	}
	if err := w.computeCones(&c, r.Engine); err != nil {
		return nil, err
	}

	w.announce("comparing")
	c.Comparison, err = compare.Cones(w.ctx, c.Sides[0], c.Sides[1], r.Reading)
	if err != nil {
		return nil, err
	}
	result := &CompareResult{Comparison: c}
	if r.Witness.wanted() && !result.Yes() {
		result.Witness = w.witnessBetween(&result.Comparison, r.Witness, r.Engine.Threads)
	}
	return result, nil
}

// computeCones fills in the list of each side that is a spec.
func (w *Work) computeCones(c *report.Comparison, options project.Options) error {
	options, err := w.startEngines(options)
	if err != nil {
		return err
	}
	// A part of a cone gives no verdict, so once the engines are done a stop leaves nothing.
	defer w.finishing.Store(false)

	// With no relations a comparison is quick, and refuses sides whose variables
	// cannot be matched before the long work.
	a, b := c.Sides[0], c.Sides[1]
	a.Relations, b.Relations = nil, nil
	if _, err := compare.Cones(w.ctx, a, b, compare.Options{Relabel: c.Options.Relabel}); err != nil {
		return err
	}
	for i, s := range c.Sides {
		if s.Spec == nil {
			continue
		}
		computed, err := w.cone(s.Spec, options)
		if err != nil {
			return err
		}
		c.Sides[i].List = computed.List()
	}
	return nil
}

// eachSide returns the premises of each side, and whether they were given apart.
func (p Premises) eachSide() (premises [2]Premises, apart bool, err error) {
	premises = [2]Premises{p, p}
	first, second, apart := strings.Cut(p.Latents, ",")
	if apart {
		// An empty half would pass for no choice, so it becomes a comma, which Validate refuses.
		premises[0].Latents = cmp.Or(first, ",")
		premises[1].Latents = cmp.Or(second, ",")
	}
	return premises, apart, cmp.Or(premises[0].Validate(), premises[1].Validate())
}

func (w *Work) loadSides(r CompareRequest) (sides [2]side, err error) {
	premises, apart, err := r.Premises.eachSide()
	if err != nil {
		return sides, err
	}
	if r.A.Name == input.Stdin && r.B.Name == input.Stdin {
		return sides, refuse("only one side can come from standard input")
	}

	sides[0], err = w.loadSide(r.A, premises[0])
	switch {
	case err != nil:
	case apart && r.B.empty():
		sides[1], err = sides[0].under(premises[1])
	default:
		sides[1], err = w.loadSide(r.B, premises[1])
	}
	if err == nil {
		err = checkHidden([]Source{r.A, r.B}, []*structure.Spec{sides[0].Spec, sides[1].Spec})
	}
	if err != nil {
		return sides, err
	}

	for i := range sides {
		s := &sides[i]
		switch {
		case apart && s.Spec == nil:
			return sides, refuse("%v with two values needs specs, and %s is a list", option.Latents, s.label)
		case apart:
			s.label += " (" + premises[i].Latents + ")"
		case s.Spec == nil:
			if err := w.checkNames(s, sides[1-i].Side, r.Reading.Relabel); err != nil {
				return sides, err
			}
		}
	}
	return sides, nil
}

// Yes says that the cones are equal.
func (r *CompareResult) Yes() bool { return r.Comparison.Inclusion == compare.Equal }

// Report writes the comparison as Text, JSON, LaTeX or HTML.
func (r *CompareResult) Report(format Format) ([]byte, error) {
	c := r.Comparison
	return writers{Text: c.Text, JSON: c.JSON, LaTeX: c.LaTeX, HTML: c.HTML}.write(format, Text)
}
