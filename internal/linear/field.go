package linear

// This file has the arithmetic of the search. A vector is two words, so that a sum
// of 64 entries takes a few instructions. A Model is confirmed without any of it.

// maxEntries is the length of a vector. It limits the symbols of a model, and the inputs of a node.
const maxEntries = 64

// vector has entries in GF(2) or GF(3): plus has the places of its 1s, and minus those of its -1s.
type vector struct{ plus, minus uint64 }

func (a vector) support() uint64 { return a.plus | a.minus }
func (a vector) neg() vector     { return vector{a.minus, a.plus} }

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

func lowestBit(word uint64) uint64 { return word & -word }

// field is 2 or 3. Over GF(2), minus stays 0.
type field int

func (f field) add(a, b vector) vector {
	if f == 2 {
		return vector{plus: a.plus ^ b.plus}
	}
	// An entry stays where the other vector has 0. Also -1 - 1 = 1, and 1 + 1 = -1.
	return vector{
		plus:  a.plus&^b.support() | b.plus&^a.support() | a.minus&b.minus,
		minus: a.minus&^b.support() | b.minus&^a.support() | a.plus&b.plus,
	}
}

// times returns k × a, for k from 0 to f - 1.
func (field) times(k int, a vector) vector {
	multiples := [3]vector{{}, a, a.neg()}
	return multiples[k]
}

// basis is vectors in echelon form. The pivot of each is its lowest entry, and is -1,
// so adding k times a row clears an entry k there. A row never changes once it is
// in, so lowering size undoes the latest insertions.
type basis struct {
	field
	rows, tags [maxEntries]vector
	size       int
}

// insert adds a vector to the span. It is the inner loop of the search, and so has a case for each field.
func (b *basis) insert(v vector) {
	if b.field == 2 {
		for _, row := range b.rows[:b.size] {
			if v.plus&lowestBit(row.plus) != 0 {
				v.plus ^= row.plus
			}
		}
	} else {
		for _, row := range b.rows[:b.size] {
			pivot := lowestBit(row.minus)
			if v.plus&pivot != 0 {
				v = b.add(v, row)
			} else if v.minus&pivot != 0 {
				v = b.add(v, row.neg())
			}
		}
	}
	b.push(v, vector{})
}

// insertTagged is insert, and does to a tag what it does to the vector. If the vector is
// in the span already, what is left of the tag says which combination of tagged vectors
// lies in the span of the untagged ones.
func (b *basis) insertTagged(v, tag vector) (rest vector, inside bool) {
	for i, row := range b.rows[:b.size] {
		if k := v.at(lowestBit(row.support())); k != 0 {
			v = b.add(v, b.times(k, row))
			tag = b.add(tag, b.times(k, b.tags[i]))
		}
	}
	b.push(v, tag)
	return tag, v.support() == 0
}

// push appends a reduced vector, unless it is 0.
func (b *basis) push(v, tag vector) {
	if v.support() == 0 {
		return
	}
	if b.field == 3 && lowestBit(v.support())&v.plus != 0 {
		v, tag = v.neg(), tag.neg()
	}
	b.rows[b.size], b.tags[b.size] = v, tag
	b.size++
}
