// Package fm projects systems of linear inequalities exactly, by
// Fourier–Motzkin elimination with the look-ahead rule of S. Khanna,
// "Accelerating Fourier–Motzkin elimination: redundancy removal and the choice
// of variable elimination order" (the paper, below).
//
// A [System] is the paper's input. [Project] substitutes its equalities away, and
// then eliminates one variable at a time: an [Order] chooses it, [LookAhead] being
// Algorithm 2, and a [Prune] removes the redundant rows, [PruneImbert] being
// Algorithm 1. A [Step] reports each. [Point] is the back-substitution.
//
// Floating point only proposes. Each row is kept or dropped on evidence
// checked in integers of unbounded size, so every choice of [Options] gives the
// same result.
package fm
