// Package clp offers COIN-OR CLP as a source of floating-point advice, in
// builds with the tag clp. Its answers are confirmed like any others.
package clp
