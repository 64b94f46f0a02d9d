// Package stats holds data against a structure's entropic relations.
package stats
