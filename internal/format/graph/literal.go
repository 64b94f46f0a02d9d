package graph

import "strconv"

// literal is a string, a number, a list, or a dictionary, which has a key for each entry.
type literal struct {
	located
	isString, isList bool
	keys             []located
	entries          []literal
}

// names returns the entries of a list of strings.
func (v literal) names() (names []located, ok bool) {
	for _, e := range v.entries {
		if !e.isString {
			return nil, false
		}
		names = append(names, e.located)
	}
	return names, v.isList
}

// distinctKeys returns the keys of a dictionary, of which none may be repeated.
func (v literal) distinctKeys() (map[string]bool, error) {
	seen := map[string]bool{}
	for _, key := range v.keys {
		if seen[key.text] {
			return nil, errRepeatedKey(key.text, key.line)
		}
		seen[key.text] = true
	}
	return seen, nil
}

// elements returns the entries of a list, or any other value alone.
func (v literal) elements() []literal {
	if v.isList {
		return v.entries
	}
	return []literal{v}
}

// count returns a value that is a whole number.
func (v literal) count() (int, bool) {
	n, err := strconv.Atoi(v.text)
	return n, err == nil && !v.isString && !v.isList
}

// isName reports whether a value can name a node: it is a string, or a whole number.
func (v literal) isName() bool {
	_, isNumber := v.count()
	return v.isString || isNumber
}

// size is roughly the bytes of a value.
func (v literal) size() int {
	size := 16 + len(v.text)
	for _, entry := range v.entries {
		size += entry.size()
	}
	return size
}
