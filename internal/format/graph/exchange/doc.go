// Package exchange reads the formats in which programs hand graphs to each other: GML, BIF and node-link JSON.
// Each has a function that recognises it, and one that reads it through a [draft.Network].
package exchange
