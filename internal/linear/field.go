package linear

// vector has up to 64 entries of GF(2) or GF(3): the places of its 1s and its -1s.
type vector struct{ plus, minus uint64 }

func (a vector) support() uint64 { return a.plus | a.minus }
func (a vector) neg() vector     { return vector{a.minus, a.plus} }

// field is 2 or 3. Over GF(2), minus stays 0.
type field int

func (f field) add(a, b vector) vector {
	if f == 2 {
		return vector{plus: a.plus ^ b.plus}
	}
	return vector{a.plus&^b.support() | b.plus&^a.support() | a.minus&b.minus, a.minus&^b.support() | b.minus&^a.support() | a.plus&b.plus}
}

// times returns k × a, for k from 0 to f - 1.
func (field) times(k int, a vector) vector { return [3]vector{{}, a, a.neg()}[k] }

// at returns the entry at a place, given as a bit.
func (a vector) at(place uint64) int {
	switch {
	case a.plus&place != 0:
		return 1
	case a.minus&place != 0:
		return 2
	}
	return 0
}

// basis is vectors in echelon form, each with -1 as its lowest entry. Cutting it
// back to an earlier size undoes what was added.
type basis struct {
	field
	rows, tags [64]vector
	size       int
}

// insert adds a vector to the span.
func (b *basis) insert(v vector) {
	if b.field == 2 {
		for _, row := range b.rows[:b.size] {
			if v.plus&row.plus&-row.plus != 0 {
				v.plus ^= row.plus
			}
		}
	} else {
		for _, row := range b.rows[:b.size] {
			if pivot := row.minus & -row.minus; v.plus&pivot != 0 {
				v = b.add(v, row)
			} else if v.minus&pivot != 0 {
				v = b.add(v, row.neg())
			}
		}
	}
	b.push(v, vector{})
}

// insertTagged does to a tag what it does to the vector. If that is in the span
// already, it returns what is left of the tag.
func (b *basis) insertTagged(v, tag vector) (rest vector, inside bool) {
	for i, row := range b.rows[:b.size] {
		if k := v.at(row.support() & -row.support()); k != 0 {
			v, tag = b.add(v, b.times(k, row)), b.add(tag, b.times(k, b.tags[i]))
		}
	}
	b.push(v, tag)
	return tag, v.support() == 0
}

func (b *basis) push(v, tag vector) {
	if v.support() == 0 {
		return
	} else if b.field == 3 && v.support()&-v.support()&v.plus != 0 {
		v, tag = v.neg(), tag.neg()
	}
	b.rows[b.size], b.tags[b.size] = v, tag
	b.size++
}
