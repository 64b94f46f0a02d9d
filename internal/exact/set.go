package exact

// RowSet numbers distinct rows in order of arrival. The zero value is empty.
type RowSet struct {
	rows   []Row
	latest map[uint64]int32 // by hash
	older  []int32          // the previous row with the same hash, or -1
}

// Distinct returns the distinct non-zero primitive forms of rows, in order.
func Distinct(rows []Row) []Row {
	var s RowSet
	for _, r := range rows {
		if len(r) > 0 {
			s.Add(r.Primitive())
		}
	}
	return s.Rows()
}

// Rows returns the members in order of arrival.
func (s *RowSet) Rows() []Row { return s.rows[:len(s.rows):len(s.rows)] }

// Len returns the number of members.
func (s *RowSet) Len() int { return len(s.rows) }

// Index returns the number of r, or -1.
func (s *RowSet) Index(r Row) int { return s.find(r, s.WithHash(r.Hash())) }

// WithHash returns the number of the latest member with hash h, or -1.
func (s *RowSet) WithHash(h uint64) int {
	if i, ok := s.latest[h]; ok {
		return int(i)
	}
	return -1
}

// find follows the members with one hash from number i, and returns r's or -1.
func (s *RowSet) find(r Row, i int) int {
	for i >= 0 && !s.rows[i].Equal(r) {
		i = int(s.older[i])
	}
	return i
}

// Add returns the number of r, and whether r is new.
func (s *RowSet) Add(r Row) (int, bool) {
	h := r.Hash()
	head := s.WithHash(h)
	if i := s.find(r, head); i >= 0 {
		return i, false
	}
	if s.latest == nil {
		s.latest = map[uint64]int32{}
	}
	s.latest[h] = int32(len(s.rows))
	s.rows = append(s.rows, r)
	s.older = append(s.older, int32(head))
	return len(s.rows) - 1, true
}
