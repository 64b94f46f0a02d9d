// Package fm projects systems of linear inequalities exactly, by
// Fourier–Motzkin elimination with the look-ahead rule of S. Khanna,
// "Accelerating Fourier–Motzkin elimination: redundancy removal and the choice
// of variable elimination order" (the paper, below).
//
// Floating point only proposes. Each row is kept or dropped on evidence
// checked in integers of unbounded size, so every choice of [Options] gives the
// same result.
package fm
