package hull

import (
	"bytes"
	"context"
	"encoding/binary"
	"hash/maphash"
	"math/big"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/pace"
	"github.com/causalent/causalent/internal/project/cone"
)

// packedSet numbers distinct rows in order of arrival, at about two bytes a term
// and with no pointer for the collector to follow. The zero value is empty.
type packedSet struct {
	data  []byte
	ends  []int    // of each member's key in data
	table []uint64 // open addressing: half a hash, then 1 + a member's number
}

var packedSeed = maphash.MakeSeed()

// appendKey packs a row. Equal rows, and only those, have equal keys.
//
// A term is two varints. For a value that fits a word they are twice the column, and
// the value. Otherwise they are twice the column plus 1, and the value's length in
// bytes with its sign; its bytes follow.
func appendKey(key []byte, row exact.Row) []byte {
	for _, t := range row {
		if small, ok := t.Val.Int64(); ok {
			key = binary.AppendUvarint(key, 2*uint64(t.Col))
			key = binary.AppendVarint(key, small)
			continue
		}
		digits := t.Val.Big().Bytes()
		key = binary.AppendUvarint(key, 2*uint64(t.Col)+1)
		key = binary.AppendVarint(key, int64(t.Val.Sign()*len(digits)))
		key = append(key, digits...)
	}
	return key
}

func (s *packedSet) len() int { return len(s.ends) }

func (s *packedSet) bytes() int64 { return int64(cap(s.data) + 8*cap(s.ends) + 8*len(s.table)) }

func (s *packedSet) key(i int) []byte {
	if i == 0 {
		return s.data[:s.ends[0]]
	}
	return s.data[s.ends[i-1]:s.ends[i]]
}

// row returns member i in the storage of out.
func (s *packedSet) row(i int, out exact.Row) exact.Row {
	out = out[:0]
	for key := s.key(i); len(key) > 0; {
		head, n := binary.Uvarint(key)
		small, m := binary.Varint(key[n:])
		val := exact.NewInt(small)
		key = key[n+m:]
		if head%2 == 1 { // small is the signed length of a long value
			size := max(small, -small)
			val = exact.FromBig(new(big.Int).SetBytes(key[:size])).Mul(exact.NewInt(small / size))
			key = key[size:]
		}
		out = append(out, exact.Term{Col: int(head / 2), Val: val})
	}
	return out
}

// hashOf returns the half of a key's hash that the table stores.
func hashOf(key []byte) uint64 { return maphash.Bytes(packedSeed, key) >> 32 }

// keyAt returns the key of the member that an entry of the table stands for.
func (s *packedSet) keyAt(entry uint64) []byte { return s.key(int(uint32(entry)) - 1) }

// find returns the place in the table that holds a key, or else is free for it.
func (s *packedSet) find(key []byte, hash uint64) *uint64 {
	for i := hash; ; i++ {
		place := &s.table[i&uint64(len(s.table)-1)]
		if *place == 0 || *place>>32 == hash && bytes.Equal(s.keyAt(*place), key) {
			return place
		}
	}
}

func (s *packedSet) has(key []byte) bool {
	return s.len() > 0 && *s.find(key, hashOf(key)) != 0
}

func (s *packedSet) add(key []byte) {
	// The table stays at most half full, so find always meets a free place.
	if 2*s.len() >= len(s.table) {
		s.grow()
	}
	hash := hashOf(key)
	if place := s.find(key, hash); *place == 0 {
		s.data = append(s.data, key...)
		s.ends = append(s.ends, len(s.data))
		*place = hash<<32 | uint64(s.len())
	}
}

// grow doubles the table, whose length is a power of two.
func (s *packedSet) grow() {
	old := s.table
	s.table = make([]uint64, max(2*len(old), 8))
	for _, entry := range old {
		if entry != 0 {
			*s.find(s.keyAt(entry), entry>>32) = entry
		}
	}
}

func (s *packedSet) addAll(other *packedSet) {
	for i := range other.len() {
		s.add(other.key(i))
	}
}

// packedClass lists the class of a primitive row, which comes first. It may wait
// for a core, so no lock that another worker needs may be held.
func packedClass(ctx context.Context, g cone.Group, row exact.Row) (*packedSet, error) {
	class := new(packedSet)
	key := appendKey(nil, row)
	class.add(key)
	// The set is its own queue: the images of each member join its end.
	var member, image exact.Row
	for i := 0; i < class.len() && len(g) > 0; i++ {
		if err := pace.Check(ctx); err != nil {
			return nil, err
		}
		member = class.row(i, member)
		for _, images := range g {
			image = exact.AppendSum(image[:0], member, images)
			key = appendKey(key[:0], image.Primitive())
			class.add(key)
		}
	}
	return class, nil
}
