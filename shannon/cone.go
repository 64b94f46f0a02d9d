// Package shannon computes the entropic constraints of a causal structure: it
// takes the elemental Shannon inequalities on all variables, adds the
// d-separations and the spec's constraints, and projects onto the kept
// coordinates.
//
// The result is an outer bound, for classical latent variables unless the spec
// makes some quantum. Every distribution from the structure obeys it, but a vector
// that obeys it need not come from any distribution.
package shannon

import (
	"context"
	"errors"
	"math/big"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/fm"
	"github.com/causalent/causalent/instances"
	"github.com/causalent/causalent/internal/marginal"
	"github.com/causalent/causalent/internal/marginal/compare"
	"github.com/causalent/causalent/internal/option"
	"github.com/causalent/causalent/internal/project"
	"github.com/causalent/causalent/internal/structure"
)

// Cone is the marginal cone of a spec. Its relations depend on the spec alone,
// not on how they were computed.
type Cone struct {
	Spec *instances.Spec
	// Equalities are a basis of those that hold on the cone.
	Equalities []Equality
	// Inequalities are the facets: Shannon ones first, then class by class.
	Inequalities []Inequality
	// Complete is false for a run that was stopped. Its relations are valid,
	// but some may be missing and some redundant.
	Complete bool
	// Constrained says that the cone is smaller than the one that Shannon's
	// inequalities and its own conditional independences bound.
	Constrained bool
	// Method names the method that finished first.
	Method string

	computed *marginal.Cone
}

// Equality is one equality of a Cone.
type Equality struct {
	entropy.Relation
	// Short is the same relation in (conditional) informations.
	Short entropy.Formula
}

// Inequality is one facet of a Cone.
type Inequality struct {
	entropy.Relation
	// Short is the same relation in (conditional) informations.
	Short entropy.Formula
	// Shannon says that it holds for any distribution because it follows from
	// Shannon's inequalities. The other facets come from the structure.
	Shannon bool
	// Class numbers, from 1, the facets that the spec's symmetries exchange. It is 0
	// where a stopped run had no time to find them.
	Class int
}

// Marginal computes the marginal cone of spec. It works in the normal form,
// unless the spec asks to be taken literally or options name elimination steps.
//
// If ctx ends, memory runs out or a checkpoint cannot be saved, it returns the
// error together with a Cone that is not Complete. After any other error the
// Cone is nil.
func Marginal(ctx context.Context, spec *instances.Spec, options fm.Options) (*Cone, error) {
	computed, err := marginal.Compute(ctx, (*structure.Spec)(spec), project.FromLibrary(options))
	err = option.Fields.Error(err)
	if computed == nil {
		return nil, err
	}
	c := &Cone{
		Spec:        spec,
		Complete:    computed.Complete,
		Constrained: computed.Constrained,
		Method:      computed.Method,
		computed:    computed,
	}
	for _, e := range computed.Equalities {
		c.Equalities = append(c.Equalities, Equality(e))
	}
	for _, q := range computed.Inequalities {
		facet := Inequality{Relation: q.Relation, Short: q.Short, Shannon: q.Shannon, Class: q.Class}
		c.Inequalities = append(c.Inequalities, facet)
	}
	return c, err
}

// List returns the cone's relations, equalities first.
func (c *Cone) List() entropy.List {
	list := entropy.List{Variables: c.Spec.Variables}
	for _, e := range c.Equalities {
		list.Relations = append(list.Relations, e.Relation)
	}
	for _, q := range c.Inequalities {
		list.Relations = append(list.Relations, q.Relation)
	}
	return list
}

// Ray is an extreme ray of a Cone.
type Ray struct {
	// Entropies are coprime, one for each coordinate in the spec's Keep.
	Entropies []*big.Int
	// Class numbers, from 1, the rays that the spec's symmetries exchange.
	Class int
}

// Rays returns the extreme rays of a complete cone from [Marginal], class by
// class. If elimination found the cone, this may take much longer than that did.
func (c *Cone) Rays(ctx context.Context) ([]Ray, error) {
	if c.computed == nil {
		return nil, errForeign
	}
	found, err := c.computed.Rays(ctx)
	var rays []Ray
	for _, r := range found {
		rays = append(rays, Ray{r.Entropies, r.Class})
	}
	return rays, err
}

var errForeign = errors.New("only a cone from Marginal has rays and a certificate")

// Certificate returns JSON evidence, for the command causalent verify, that a
// cone from [Marginal] is valid and, if it is Complete, that it is.
func (c *Cone) Certificate(ctx context.Context) ([]byte, error) {
	if c.computed == nil {
		return nil, errForeign
	}
	data, err := c.computed.Certificate(ctx)
	if err != nil {
		return nil, err
	}
	return data, nil
}

// ID returns an identifier that two complete cones share exactly when a renaming
// of their kept variables makes them equal, barring a collision in 64 bits of
// SHA-256. It is the same in every release.
func (c *Cone) ID(ctx context.Context) (string, error) {
	if !c.Complete {
		return "", errors.New("only a complete cone has an identifier")
	}
	return compare.ID(ctx, Side{c.List(), c.Spec}.internal())
}
