package polyfile

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/causalent/causalent/internal/file/input"
)

// option is a keyword with a counted list, which is checked once the sizes are
// known.
type option struct {
	line    int
	indices []string
}

var (
	listKeywords = []string{"linearity", "project", "eliminate"}
	dashes       = strings.NewReplacer("–", "-", "−", "-")
	// cdd knows linearity by three names, and by their first letters alone.
	linearityWord   = input.Pattern(`^(?:linearity|equality|partial_enum)`)
	commentedOption = input.Pattern(`\s(linearity|equality|partial_enum|project|eliminate)\s+[0-9]|\s(nonnegative|hull|V-representation)(?:\s|$)`)

	errGenerators = errors.New("this is a V-representation (points and rays); convert it to inequalities with cdd or lrs first")
)

// readOptions reads through begin, or after the matrix to the end of the file.
// It goes word by word, since lrs and cdd find a keyword anywhere on a line.
func (r *ineReader) readOptions() error {
	for before := !r.begun; ; {
		if err := r.readOptionLine(); err != nil || before && r.begun {
			return err
		}
		line, ok := r.nextText()
		switch {
		case !ok && before && r.line == 0:
			return errors.New("the file is empty")
		case !ok && before:
			return errors.New("there is no line begin, so this is not an .ine file, and no DIM, so it is not an .ieq file")
		case !ok:
			return nil
		}
		r.left = words(line)
		if err := r.checkComment(strings.Join(strings.Fields(line)[len(r.left):], " ")); err != nil {
			return err
		}
	}
}

// checkComment looks for an option that lrs or cdd would obey: lrs knows no #
// comments, and before begin cdd knows none at all.
func (r *ineReader) checkComment(comment string) error {
	m := commentedOption().FindStringSubmatch(comment)
	if m == nil {
		return nil
	}
	keyword := m[1] + m[2]
	both := !r.begun && (keyword == "linearity" || keyword == "V-representation")
	switch {
	case comment[0] == '#' && both:
		return fmt.Errorf("lrs and cdd obey %s even after #: remove the one or the other", keyword)
	case comment[0] == '#':
		r.note(keyword + " is skipped in a comment, though lrs or cdd may obey it after #")
	case both || !r.begun && linearityWord().MatchString(keyword):
		r.note(keyword + " is skipped in a comment, as lrs does; cdd would obey it")
	}
	return nil
}

func (r *ineReader) readOptionLine() error {
	var skipped []string
	nonnegative := false
	for before := !r.begun; len(r.left) > 0 && (!before || !r.begun); {
		word := r.left[0]
		r.left = r.left[1:]
		known, err := r.readOption(word, len(skipped) > 0)
		if err != nil {
			return err
		}
		if r.numbersFree = !known; !known {
			skipped = append(skipped, word)
		}
		nonnegative = nonnegative || before && word == "nonnegative"
	}
	if len(skipped) == 0 {
		return nil
	}
	if nonnegative {
		return errors.New("lrs takes nonnegative in this text for an option, and cdd does not: give it a line of its own, or start the line with *")
	}
	why := "it is a name, free text or another program's option"
	if len(skipped) > 1 && slices.Contains(listKeywords, skipped[0]) && !notInteger(skipped[1]) {
		why = "as in lrs, " + skipped[0] + " counts only after end"
	}
	r.note(fmt.Sprintf("%s is skipped: %s", input.Excerpt(strings.Join(skipped, " ")), why))
	return nil
}

// readOption acts on a word, or reports that it is no keyword. inText says that
// free text comes before it on its line.
func (r *ineReader) readOption(word string, inText bool) (known bool, err error) {
	keyword := dashes.Replace(strings.ToLower(word))
	last := len(r.left) == 0
	counted := !last && !notInteger(strings.Split(r.left[0], ",")[0])
	// lrs and cdd know no capitals, so a title may use them.
	meant := word == keyword || !inText && (last || counted)
	switch {
	case strings.HasPrefix(keyword, "h-representation"):
		r.hullLine = 0
	case strings.HasPrefix(keyword, "v-representation"), keyword == "hull" && meant && r.begun && !inText:
		return true, errGenerators
	case !meant:
		return false, nil
	case keyword == "hull" && !r.begun:
		r.hullLine = r.line
		return false, nil
	case keyword == "begin" && r.begun && (!inText || isHeader(r.left)):
		return true, errors.New("a second begin: a file holds one system")
	case keyword == "begin" && !r.begun && (last || counted || isHeader(r.left)):
		if r.begun = true; r.hullLine > 0 {
			return true, input.At("", r.hullLine, fmt.Errorf("lrs takes hull to mean that %w", errGenerators))
		}
	case keyword == "nonnegative" && r.begun:
		r.note("nonnegative is skipped: as in lrs, it counts only before begin")
	case keyword == "nonnegative":
		r.nonnegative = true
	case keyword == "linearity" && (last || !inText), linearityWord().MatchString(keyword) && (counted || r.begun && !inText):
		return true, r.readList("linearity")
	case slices.Contains(listKeywords, keyword):
		if !r.begun || inText && !counted {
			return false, nil
		}
		return true, r.readList(keyword)
	case counted && !inText && r.suggest(keyword) != "":
		return true, fmt.Errorf("unknown option %s%s", input.Excerpt(word), r.suggest(keyword))
	case !notInteger(word) && !r.numbersFree && r.begun:
		return true, errors.New("numbers follow the line end: a list is longer than its count, or end comes too early")
	case !notInteger(word) && !r.numbersFree && len(r.options) > 0:
		return true, errors.New("numbers follow linearity: the list is longer than its count")
	default:
		return false, nil
	}
	return true, nil
}

// suggest offers only the options that count in this part of the file.
func (r *ineReader) suggest(keyword string) string {
	if r.begun {
		return input.Suggest(keyword, listKeywords)
	}
	return input.Suggest(keyword, listKeywords[:1])
}

// readList reads a count and that many numbers. They may go on over lines, as
// in lrs, and have commas between them, as in cdd.
func (r *ineReader) readList(keyword string) error {
	start := r.line
	var w []string
	count := 0
	// Numbers on the same line are taken even past the count, to be reported.
	for len(r.left) > 0 || len(w) <= count && r.fill() {
		numbers := strings.Fields(strings.ReplaceAll(r.left[0], ",", " "))
		if slices.ContainsFunc(numbers, notInteger) {
			break
		}
		if w, r.left = append(w, numbers...), r.left[1:]; len(w) > 0 {
			count, _ = strconv.Atoi(w[0])
		}
	}
	earlier, twice := r.options[keyword]
	var err error
	switch {
	case len(w) == 0:
		err = fmt.Errorf("%s needs a count and then that many numbers", keyword)
	case len(w)-1 != count:
		err = fmt.Errorf("%s promises %.30s numbers after the count, but has %d", keyword, w[0], len(w)-1)
	case !twice:
		r.options[keyword] = option{start, w[1:]}
	case !sameList(keyword, earlier.indices, w[1:]):
		// lrs takes the last list, and cdd may join them.
		err = fmt.Errorf("%s is given twice, with another list on line %d: keep one", keyword, earlier.line)
	}
	return input.At("", start, err)
}

func sameList(keyword string, a, b []string) bool {
	if keyword == "linearity" { // the only list whose order means nothing
		a, b = slices.Sorted(slices.Values(a)), slices.Sorted(slices.Values(b))
	}
	return slices.Equal(a, b)
}
