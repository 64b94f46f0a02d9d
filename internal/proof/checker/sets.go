package checker

import (
	"encoding/json"
	"errors"
	"math"
)

// Sets lists sets of up to 32 variables. Where an int has 32 bits the last
// variable is its sign, so the file has them unsigned.
type Sets []int

// MarshalJSON writes each set as an unsigned integer.
func (s Sets) MarshalJSON() ([]byte, error) {
	unsigned := make([]uint32, len(s))
	for i, set := range s {
		unsigned[i] = uint32(set)
	}
	return json.Marshal(unsigned)
}

// UnmarshalJSON reads a list of integers from 0 to 2³² − 1.
func (s *Sets) UnmarshalJSON(text []byte) error {
	var unsigned []uint32
	if json.Unmarshal(text, &unsigned) != nil {
		return errSets
	}
	*s = make(Sets, len(unsigned))
	for i, set := range unsigned {
		(*s)[i] = int(set)
	}
	return nil
}

var errSets = errors.New(`"keep" is not a list of sets of at most 32 variables`)

// set returns a, and whether it is a set of at most 32 variables.
func (a Number) set() (uint32, bool) {
	v := a.wide()
	return uint32(v.Uint64()), v.IsUint64() && v.Uint64() <= math.MaxUint32
}
