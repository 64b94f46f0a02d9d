package syntax

import "strconv"

// Literal is a string, a number, a list, or a dictionary, which has a key for each entry.
type Literal struct {
	Located
	IsString, IsList bool
	Keys             []Located
	Entries          []Literal
}

// Names returns the entries of a list of strings.
func (v Literal) Names() (names []Located, ok bool) {
	for _, e := range v.Entries {
		if !e.IsString {
			return nil, false
		}
		names = append(names, e.Located)
	}
	return names, v.IsList
}

// DistinctKeys returns the keys of a dictionary, of which none may be repeated.
func (v Literal) DistinctKeys() (map[string]bool, error) {
	seen := map[string]bool{}
	for _, key := range v.Keys {
		if seen[key.Text] {
			return nil, ErrRepeatedKey(key.Text, key.Line)
		}
		seen[key.Text] = true
	}
	return seen, nil
}

// Elements returns the entries of a list, or any other value alone.
func (v Literal) Elements() []Literal {
	if v.IsList {
		return v.Entries
	}
	return []Literal{v}
}

// Count returns a value that is a whole number.
func (v Literal) Count() (int, bool) {
	n, err := strconv.Atoi(v.Text)
	return n, err == nil && !v.IsString && !v.IsList
}

// IsName reports whether a value can name a node: it is a string, or a whole number.
func (v Literal) IsName() bool {
	_, isNumber := v.Count()
	return v.IsString || isNumber
}

// Size is roughly the bytes of a value.
func (v Literal) Size() int {
	size := 16 + len(v.Text)
	for _, entry := range v.Entries {
		size += entry.Size()
	}
	return size
}
