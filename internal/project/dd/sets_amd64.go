//go:build !purego

package dd

import "golang.org/x/sys/cpu"

var hasAVX2 = cpu.X86.HasAVX2 && cpu.X86.HasBMI1 && cpu.X86.HasBMI2

func missMany(far, columns []uint64, offsets []int, slack int) {
	if !hasAVX2 {
		missManyGo(far, columns, offsets, slack)
		return
	}
	// The assembly checks no bounds. The offsets increase, so this is the last word it reads.
	_ = columns[offsets[len(offsets)-1]+len(far)-1]
	var start [5]uint64
	for i := range start {
		start[i] = spread(uint64(31-slack), i)
	}
	missManyAVX2(far, columns, offsets, &start)
}

func gather(sets []uint64, rays []int32, rows []uint64, own uint64, shift int) {
	if hasAVX2 {
		gatherBMI2(sets[:len(rays)], rays, rows, own, shift)
	} else {
		gatherGo(sets, rays, rows, own, shift)
	}
}

func firstSubset(sets []uint64, set uint64) int {
	if hasAVX2 && len(sets) >= 8 {
		return firstSubsetAVX2(sets, set)
	}
	return firstSubsetGo(sets, set)
}

//go:noescape
func missManyAVX2(far, columns []uint64, offsets []int, start *[5]uint64)

//go:noescape
func gatherBMI2(sets []uint64, rays []int32, rows []uint64, own uint64, shift int)

//go:noescape
func firstSubsetAVX2(sets []uint64, set uint64) int
