package main

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/causalent/causalent/internal/batch"
)

// count sums up some structures.
type count struct {
	all, done, quick, causal int
	cones                    map[string]bool
	times                    []float64
}

func (c *count) add(e entry) {
	c.all++
	if e.Status != batch.Done {
		return
	}
	if c.cones == nil {
		c.cones = map[string]bool{}
	}
	c.done++
	c.cones[e.Cone] = true
	if e.Causal > 0 {
		c.causal++
	}
	if e.Seconds <= 60 {
		c.quick++
	}
	c.times = append(c.times, e.Seconds)
}

func (c *count) print(label string) {
	median := 0.0
	if len(c.times) > 0 {
		slices.Sort(c.times)
		median = c.times[len(c.times)/2]
	}
	fmt.Printf("| %s | %d | %d | %d | %d | %d | %.2g |\n",
		label, c.all, c.done, c.quick, c.causal, len(c.cones), median)
}

func tableHead(cells ...string) {
	fmt.Println("| " + strings.Join(cells, " | ") + " |")
	fmt.Println("|" + strings.Repeat("---|", len(cells)))
}

func printFigures(entries []entry) {
	printByLatent(entries)
	printCones(entries)
	var unfinished []string
	for _, e := range entries {
		if e.Status != batch.Done {
			unfinished = append(unfinished, e.spec.Name)
		}
	}
	fmt.Printf("\nUnfinished: %v\n", unfinished)
}

func printByLatent(entries []entry) {
	var total count
	byLatent := map[int]*count{}
	for _, e := range entries {
		latent := len(e.spec.Variables) - observed
		if byLatent[latent] == nil {
			byLatent[latent] = new(count)
		}
		byLatent[latent].add(e)
		total.add(e)
	}
	tableHead("latent nodes", "structures", "finished", "within 60 s",
		"with causal inequalities", "distinct cones", "median s")
	for _, latent := range slices.Sorted(maps.Keys(byLatent)) {
		byLatent[latent].print(fmt.Sprint(latent))
	}
	total.print("all")
}

// printCones shows the five cones with the most structures, and the five with the most inequalities.
func printCones(entries []entry) {
	members := map[string]int{}
	simplest := map[string]entry{}
	causal := 0
	for _, e := range entries {
		if e.Status != batch.Done {
			continue
		}
		members[e.Cone]++
		if members[e.Cone] > 1 {
			continue
		}
		simplest[e.Cone] = e
		if e.Causal > 0 {
			causal++
		}
	}
	fmt.Printf("\n%d of the cones have causal inequalities.\n", causal)

	ids := slices.Sorted(maps.Keys(simplest))
	printTop := func(size func(id string) int) {
		slices.SortStableFunc(ids, func(a, b string) int { return size(b) - size(a) })
		fmt.Println()
		tableHead("cone", "structures", "simplest", "equalities", "inequalities", "causal")
		for _, id := range ids[:min(5, len(ids))] {
			e := simplest[id]
			fmt.Printf("| `%s` | %d | `%s` | %d | %d | %d |\n",
				id, members[id], e.spec.Name, e.Equalities, e.Inequalities, e.Causal)
		}
	}
	printTop(func(id string) int { return members[id] })
	printTop(func(id string) int { return simplest[id].Inequalities })
}
