package main

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// hullSample is a convex hull to be computed. Each row starts with the constant's column.
type hullSample struct {
	name string
	// rows are vertices or, if dual, the inequalities of a cone whose rays are wanted.
	rows [][]int
	dual bool
	// spec, if set, has the same polytope for the command polytope.
	spec string
}

// hullSamples returns those of the samples folder and some made here, with their rows in a random order.
func (b *bench) hullSamples() (samples []hullSample, err error) {
	specOf := func(name string) string { return strings.Join(b.sampled("polytopes/"+name+".toml"), "") }
	var unsymmetric []hullSample
	rng := rand.New(rand.NewPCG(1, 1))
	// So many of the vertices, drawn at random, have no symmetry and some thousands of facets.
	parts := map[string]int{"iv333": 300, "iv522": 100, "bell3322": 52, "bell2233": 65, "three-parties": 48}
	for _, file := range b.sampled("polytopes/*.ext", "outside/published/holographic5.ine") {
		rows, err := readMatrix(file)
		if err != nil {
			return nil, err
		}
		rng.Shuffle(len(rows), func(i, j int) { rows[i], rows[j] = rows[j], rows[i] })
		name := stem(file)
		dual := filepath.Ext(file) == ".ine"
		samples = append(samples, hullSample{name: name, rows: rows, dual: dual, spec: specOf(name)})
		if count := parts[name]; 0 < count && count < len(rows) {
			part := hullSample{name: fmt.Sprintf("%d of %s", count, name), rows: rows[:count]}
			unsymmetric = append(unsymmetric, part)
		}
	}
	samples = append(samples, hullSample{name: "bell5322", rows: bellVertices(rng, 5, 3), spec: specOf("bell5322")})
	return slices.Concat(samples, unsymmetric, []hullSample{cubeVertices(rng, 9, 100), cubeVertices(rng, 10, 120)}), nil
}

// readMatrix reads the integer rows of an .ext or .ine file that has one a line.
func readMatrix(file string) (rows [][]int, err error) {
	data, err := os.ReadFile(file)
	if err != nil {
		return nil, err
	}
	_, matrix, _ := strings.Cut(string(data), "begin\n")
	matrix, _, _ = strings.Cut(matrix, "\nend")
	for _, line := range strings.Split(matrix, "\n")[1:] {
		var row []int
		for word := range strings.FieldsSeq(line) {
			row = append(row, integer(word))
		}
		rows = append(rows, row)
	}
	if len(rows) == 0 {
		return nil, fmt.Errorf("%s has no rows", file)
	}
	return rows, nil
}

// bellVertices returns the deterministic probabilities of two parties with so many settings and two outcomes.
func bellVertices(rng *rand.Rand, left, right int) (rows [][]int) {
	for _, outcomes := range rng.Perm(1 << (left + right)) {
		row := make([]int, 1+4*left*right)
		row[0] = 1
		for context := range left * right {
			a, b := outcomes>>(context/right)&1, outcomes>>(left+context%right)&1
			row[1+4*context+2*a+b] = 1
		}
		rows = append(rows, row)
	}
	return rows
}

// cubeVertices draws some of those of the unit cube.
func cubeVertices(rng *rand.Rand, dim, count int) hullSample {
	sample := hullSample{name: fmt.Sprintf("%d of the %d-cube", count, dim)}
	for _, bits := range rng.Perm(1 << dim)[:count] {
		row := []int{1}
		for i := range dim {
			row = append(row, bits>>i&1)
		}
		sample.rows = append(sample.rows, row)
	}
	return sample
}

// coordinates returns the rows without the constant's column.
func (h hullSample) coordinates() (rows [][]int) {
	for _, row := range h.rows {
		rows = append(rows, row[1:])
	}
	return rows
}

func matrixText(rows [][]int) string {
	var text strings.Builder
	for _, row := range rows {
		text.WriteString(strings.Trim(fmt.Sprint(row), "[]") + "\n")
	}
	return text.String()
}
