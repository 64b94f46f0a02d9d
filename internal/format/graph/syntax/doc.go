// Package syntax has what the readers of graphs share in scanning text: a string with its line ([Located]), a scanner
// that counts lines ([Cursor]), and the values that JSON, Python and R write out ([Literal]).
package syntax
