//go:build !amd64 || purego

package lp

// vectors is whether the assembly is in use, which in this build it never is.
var vectors = false

func forwards(x []pair, steps []step)            { sweepPlain(x, steps, false, false) }
func backwards(x []pair, steps []step)           { sweepPlain(x, steps, true, false) }
func forwardsTransposed(x []pair, steps []step)  { sweepPlain(x, steps, false, true) }
func backwardsTransposed(x []pair, steps []step) { sweepPlain(x, steps, true, true) }
func collect(x []pair, steps []step)             { sweepPlain(x, steps, false, false) }
func collectTransposed(x []pair, steps []step)   { sweepPlain(x, steps, false, true) }

var products, reprice = productsPlain, repricePlain
