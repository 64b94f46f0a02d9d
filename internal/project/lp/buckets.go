package lp

// buckets holds the active columns, or rows, in a linked list for each length.
type buckets struct {
	length, next, previous []int32 // by item; -1 ends a list
	first                  []int32 // by length
}

// reset empties the lists. The number of items, n, is the same at each call.
func (b *buckets) reset(n int) {
	if b.first == nil {
		b.length = make([]int32, n)
		b.next = make([]int32, n)
		b.previous = make([]int32, n)
		b.first = make([]int32, n+2)
	}
	for i := range b.first {
		b.first[i] = -1
	}
}

func (b *buckets) insert(i, length int32) {
	head := b.first[length]
	b.length[i] = length
	b.next[i] = head
	b.previous[i] = -1
	b.first[length] = i
	if head >= 0 {
		b.previous[head] = i
	}
}

func (b *buckets) remove(i int32) {
	next, previous := b.next[i], b.previous[i]
	if next >= 0 {
		b.previous[next] = previous
	}
	if previous >= 0 {
		b.next[previous] = next
	} else {
		b.first[b.length[i]] = next
	}
}

func (b *buckets) move(i, length int32) {
	if length != b.length[i] {
		b.remove(i)
		b.insert(i, length)
	}
}
