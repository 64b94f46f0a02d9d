// Package derive finds proofs: it writes a relation as a sum of a model's
// premises, or finds entropies that obey them all and break it.
//
// A premise is a quantity that the model makes non-negative, such as a mutual
// information, or makes 0, such as a d-separation. A claim is an inequality,
// "this sum of entropies is at least 0". By Farkas' lemma, exactly one of two
// things exists: weights with which the premises add up to the claim, or a
// vector of entropies that obeys the premises and makes the claim negative.
//
// From the bottom up:
//
//	proof.go     what a proof is
//	premises.go  the premises as the rows of an LP
//	prover.go    the LP that decides one claim
//	lift.go      the same LP, asked to extend some entropies to all sets
//	shorten.go   fewer steps for a proof that a person will read
//	section.go   the choice between the whole system and a section of it
//	decide.go    the choice of the model in which a spec's relation is decided
//	verdict.go   the answer, put back into the spec's variables
//	best.go      the best constant in a bound, by deciding a series of claims
package derive
