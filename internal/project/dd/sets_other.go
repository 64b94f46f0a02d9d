//go:build !amd64 || purego

package dd

func missMany(far, columns []uint64, offsets []int, slack int) {
	missManyGo(far, columns, offsets, slack)
}

func gather(sets []uint64, rays []int32, rows []uint64, own uint64, shift int) {
	gatherGo(sets, rays, rows, own, shift)
}

func firstSubset(sets []uint64, set uint64) int { return firstSubsetGo(sets, set) }
