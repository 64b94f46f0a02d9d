package task

import (
	"cmp"
	"time"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/linear"
	"github.com/causalent/causalent/internal/model"
	"github.com/causalent/causalent/internal/option"
	"github.com/causalent/causalent/internal/proof/derive"
	"github.com/causalent/causalent/internal/report"
	"github.com/causalent/causalent/internal/structure"
)

// DefaultSearchTime bounds a search for linear models.
const DefaultSearchTime = 9 * time.Second

// WitnessRequest asks for a distribution that breaks a relation.
type WitnessRequest struct {
	// Place is where the report says that the table is. If it is empty, none is sought.
	Place string
	// SearchTime defaults to DefaultSearchTime.
	SearchTime time.Duration
}

func (r WitnessRequest) wanted() bool { return r.Place != "" }

// search is on one thread, so that the witness is the same on every machine.
func (r WitnessRequest) search() linear.Options {
	return linear.Options{Seed: 1, Limit: cmp.Or(r.SearchTime, DefaultSearchTime), Threads: 1}
}

// maxHinted is the most variables for which the search is steered by the entropies
// of all their subsets, and not just by those in the relation.
const maxHinted = 6

// witnessAgainst seeks a distribution that breaks a relation with no proof, and returns its table.
func (w *Work) witnessAgainst(v *derive.Verdict, r WitnessRequest) (*report.Witness, []byte, error) {
	var sets []entropy.Set
	for _, t := range v.Relation.Terms {
		sets = append(sets, t.Set)
	}
	if v.Spec.AcrossRuns(sets...) {
		return nil, nil, refuse(
			"%v: no table can show copies for different values of a setting together",
			option.Witness,
		)
	}
	named := model.Mentioned(v.Relation)
	if named.Len() <= maxHinted && v.Spec.Quantum == 0 {
		sets = structure.SubsetsOf(named)
	}

	// The counterexample breaks the relation, so a model near it is likely to do so too.
	challenge := linear.Challenge{Relation: v.Relation, Hint: linear.Target{Sets: sets}}
	for _, set := range sets {
		challenge.Hint.Entropies = append(challenge.Hint.Entropies, v.Entropy(set))
	}
	w.announce("seeking a witness")
	m, _ := linear.Witness(w.ctx, v.Spec, []linear.Challenge{challenge}, r.search())
	if m == nil {
		return &report.Witness{}, nil, nil
	}
	witness := &report.Witness{Model: m, Relation: v.Relation.Text(v.Spec.Variables), File: r.Place}
	return witness, m.Table(named), nil
}
