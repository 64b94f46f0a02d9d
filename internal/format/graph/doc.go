// Package graph reads and writes specs, in each format that has a file here.
// Parse tells the formats apart, and each fills in one builder.
package graph
