package main

import (
	"fmt"
	"maps"
	"slices"

	"github.com/causalent/causalent/internal/batch"
)

// count sums up some structures.
type count struct {
	all, done, quick, causal int
	cones                    map[string]bool
	times                    []float64
}

func (c *count) add(e entry) {
	if c.all++; e.Status != batch.Done {
		return
	}
	if c.cones == nil {
		c.cones = map[string]bool{}
	}
	c.done, c.causal, c.cones[e.Cone] = c.done+1, c.causal+min(e.Causal, 1), true
	if e.Seconds <= 60 {
		c.quick++
	}
	c.times = append(c.times, e.Seconds)
}

func (c *count) print(label string) {
	slices.Sort(c.times)
	fmt.Printf("| %s | %d | %d | %d | %d | %d | %.2g |\n", label, c.all, c.done, c.quick, c.causal, len(c.cones), append(c.times, 0)[len(c.times)/2])
}

func printFigures(entries []entry) {
	var total count
	byLatent, members, first := map[int]*count{}, map[string]int{}, map[string]entry{}
	var unfinished []string
	for _, e := range entries {
		latent := len(e.spec.Variables) - observed
		if byLatent[latent] == nil {
			byLatent[latent] = new(count)
		}
		byLatent[latent].add(e)
		if total.add(e); e.Status != batch.Done {
			unfinished = append(unfinished, e.spec.Name)
		} else if members[e.Cone]++; members[e.Cone] == 1 {
			first[e.Cone] = e
		}
	}
	fmt.Println("| latent nodes | structures | finished | within 60 s | with causal inequalities | distinct cones | median s |\n|---|---|---|---|---|---|---|")
	for _, latent := range slices.Sorted(maps.Keys(byLatent)) {
		byLatent[latent].print(fmt.Sprint(latent))
	}
	total.print("all")

	ids, causal := slices.Sorted(maps.Keys(first)), 0
	for _, e := range first {
		causal += min(e.Causal, 1)
	}
	fmt.Printf("\n%d of the cones have causal inequalities.\n", causal)
	for _, rank := range []func(string) int{func(id string) int { return members[id] }, func(id string) int { return first[id].Inequalities }} {
		slices.SortStableFunc(ids, func(a, b string) int { return rank(b) - rank(a) })
		fmt.Println("\n| cone | structures | simplest | equalities | inequalities | causal |\n|---|---|---|---|---|---|")
		for _, id := range ids[:min(5, len(ids))] {
			e := first[id]
			fmt.Printf("| `%s` | %d | `%s` | %d | %d | %d |\n", id, members[id], e.spec.Name, e.Equalities, e.Inequalities, e.Causal)
		}
	}
	fmt.Printf("\nUnfinished: %v\n", unfinished)
}
