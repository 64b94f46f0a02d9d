package polyfile

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/causalent/causalent/internal/file/input"
)

// listKeywords are the options of an .ine file that take a count, and then that many numbers.
var listKeywords = []string{"linearity", "project", "eliminate"}

// list holds the numbers of such an option as they are written. Their range is checked once the size of the matrix is
// known.
type list struct {
	line    int
	numbers []string // without the count
}

// readList reads the list after a keyword, and stores it.
func (r *ineReader) readList(keyword string) error {
	line := r.line
	numbers, count := r.takeCountedNumbers()
	if len(numbers) == 0 {
		return input.At("", line, fmt.Errorf("%s needs a count and then that many numbers", keyword))
	}
	if len(numbers)-1 != count {
		err := fmt.Errorf("%s promises %.30s numbers after the count, but has %d", keyword, numbers[0], len(numbers)-1)
		return input.At("", line, err)
	}
	earlier, twice := r.lists[keyword]
	if !twice {
		r.lists[keyword] = list{line, numbers[1:]}
		return nil
	}
	// lrs takes the last of two lists, and cdd may join them, so they must agree.
	if !sameList(keyword, earlier.numbers, numbers[1:]) {
		err := fmt.Errorf("%s is given twice, with another list on line %d: keep one", keyword, earlier.line)
		return input.At("", line, err)
	}
	return nil
}

// takeCountedNumbers consumes the integers that come next, and returns them with the value of the first, which is the
// count. They may go on over lines, as in lrs, and have commas between them, as in cdd.
func (r *ineReader) takeCountedNumbers() (numbers []string, count int) {
	for {
		// A new line is started only while numbers are owed. Those on the same line are taken even past the count, so
		// that the caller can report them.
		if len(r.unread) == 0 && len(numbers) > count {
			return numbers, count
		}
		if !r.fill() {
			return numbers, count
		}
		parts := strings.Fields(strings.ReplaceAll(r.unread[0], ",", " "))
		if slices.ContainsFunc(parts, func(part string) bool { return !isInteger(part) }) {
			return numbers, count
		}
		r.take()
		numbers = append(numbers, parts...)
		if len(numbers) > 0 {
			count, _ = strconv.Atoi(numbers[0]) // too large a count reads as the largest
		}
	}
}

func sameList(keyword string, a, b []string) bool {
	if keyword == "linearity" { // the only list whose order means nothing
		a = slices.Sorted(slices.Values(a))
		b = slices.Sorted(slices.Values(b))
	}
	return slices.Equal(a, b)
}

// indices returns a stored list, numbered from 0, or nil if the file has none. It numbers n things, called noun.
func (r *ineReader) indices(keyword string, n int, noun string) ([]int, error) {
	given, ok := r.lists[keyword]
	if !ok {
		return nil, nil
	}
	indices, err := Indices(given.numbers, n, noun)
	if err != nil {
		return nil, input.At("", given.line, fmt.Errorf("in %s: %w", keyword, err))
	}
	return indices, nil
}
