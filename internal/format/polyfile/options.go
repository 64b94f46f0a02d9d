package polyfile

// The options of an .ine or .ext file: all that stands before begin, or after end.
//
//	cube with a name        free text
//	H-representation
//	linearity 1 2           a list: a count, then that many numbers
//	begin
//	…                       the matrix, which ine.go reads
//	end
//	project 2 1 3           another list
//	maximize 0 1 1 1        an option of another program
//
// The format is that of two other programs, lrs and cdd, and has no grammar for this part. They go through it word by
// word, obey the words that they know wherever those stand, and pass over the rest. So a title can hold a keyword by
// accident, and the two programs do not know the same keywords. To miss an option, or to obey a word of a title, is to
// solve another problem than the one that was meant. Hence three rules:
//
//  1. A keyword is obeyed where it is plainly meant as one.
//  2. Other words are free text. They are skipped with a note to the user. For comments, see checkComment.
//  3. The file is refused where a guess could change the system or the job unseen: at a misspelt list, at numbers
//     that belong to no list, and at a keyword in a title on which lrs and cdd disagree.
//
// Whether a word is meant as a keyword is judged from its neighbours on the line, which an optionWord records. The
// functions readOptionsBefore and readOptionsAfter go through the lines, and readOptionWords gives each word to obey,
// which has one case for each keyword. list.go reads the lists, and representation.go settles what the rows are.
//
//	keyword              before begin                  after end
//	H-representation     overrules an earlier hull     no effect
//	V-representation     the rows are generators       refused, unless they are
//	hull                 the same, if alone on a line  the same, or free text
//	begin                starts the matrix             refused
//	nonnegative          adds x ≥ 0                    skipped, as in lrs
//	linearity            a list of equalities or lines the same
//	project, eliminate   skipped, as in lrs            a list of variables
//
// An H-representation lists inequalities, and a V-representation points and rays. The job is which variables to keep
// or to eliminate. cdd's equality and partial_enum are other names for linearity.

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/causalent/causalent/internal/file/input"
)

var (
	// A word processor may have changed the hyphen of H-representation.
	dashes = strings.NewReplacer("–", "-", "−", "-")
	// cdd knows linearity by three names, and takes any word that starts with one.
	linearityWord = input.Pattern(`^(?:linearity|equality|partial_enum)`)
	// The first group is a keyword that a count follows, and the second one that stands alone.
	commentedOption = input.Pattern(`\s(linearity|equality|partial_enum|project|eliminate)\s+[0-9]` +
		`|\s(nonnegative|hull|V-representation)(?:\s|$)`)
)

// readOptionsBefore reads from the start of the file through the word begin.
func (r *ineReader) readOptionsBefore() error {
	for !r.begun {
		line, ok := r.nextText()
		if !ok && r.line == 0 {
			return errors.New("the file is empty")
		}
		if !ok {
			return errors.New("there is no line begin, so this is not an .ine or .ext file, " +
				"and no DIM, so it is not an .ieq or .poi file")
		}
		if err := r.readOptionLine(line); err != nil {
			return err
		}
	}
	return nil
}

// readOptionsAfter reads from just after the word end to the end of the file.
func (r *ineReader) readOptionsAfter() error {
	// Options may follow end on its own line.
	if err := r.readOptionWords(); err != nil {
		return err
	}
	for {
		line, ok := r.nextText()
		if !ok {
			return nil
		}
		if err := r.readOptionLine(line); err != nil {
			return err
		}
	}
}

func (r *ineReader) readOptionLine(line string) error {
	r.unread = words(line)
	comment := strings.Fields(line)[len(r.unread):]
	if err := r.checkComment(strings.Join(comment, " ")); err != nil {
		return err
	}
	return r.readOptionWords()
}

// checkComment looks in a comment for an option that lrs or cdd would obey all the same. For lrs only * starts a
// comment, and before begin cdd knows no comments at all. We never obey such an option: if both programs do, the file
// is refused, and if one may, there is a note.
func (r *ineReader) checkComment(comment string) error {
	match := commentedOption().FindStringSubmatch(comment)
	if match == nil {
		return nil
	}
	keyword := match[1] + match[2] // one of them is empty
	lrsReads := comment[0] == '#'
	bothKnow := keyword == "linearity" || keyword == "V-representation"
	cddObeys := !r.begun && (bothKnow || linearityWord().MatchString(keyword))
	switch {
	case lrsReads && cddObeys && bothKnow:
		return fmt.Errorf("lrs and cdd obey %s even after #: remove the one or the other", keyword)
	case lrsReads:
		r.note(keyword + " is skipped in a comment, though lrs or cdd may obey it after #")
	case cddObeys:
		r.note(keyword + " is skipped in a comment, as lrs does; cdd would obey it")
	}
	return nil
}

// readOptionWords reads the unread words of a line, and makes one note of those that are free text. It stops after
// begin, since the rest of that line belongs to the matrix.
func (r *ineReader) readOptionWords() error {
	beforeMatrix := !r.begun
	var text []string
	hasNonnegative := false
	for len(r.unread) > 0 {
		word := r.takeOptionWord(len(text) > 0)
		obeyed, err := r.obey(word)
		if err != nil {
			return err
		}
		r.afterText = !obeyed
		if !obeyed {
			text = append(text, word.written)
		}
		if word.written == "nonnegative" {
			hasNonnegative = true
		}
		if beforeMatrix && r.begun {
			break
		}
	}
	if len(text) == 0 {
		return nil
	}
	// In a title such as "the nonnegative part", the word may or may not be meant to add rows.
	if beforeMatrix && hasNonnegative {
		return errors.New("lrs takes nonnegative in this text for an option, and cdd does not: " +
			"give it a line of its own, or start the line with *")
	}
	r.noteFreeText(text)
	return nil
}

func (r *ineReader) noteFreeText(text []string) {
	why := "it is a name, free text or another program's option"
	if len(text) > 1 && slices.Contains(listKeywords, text[0]) && isInteger(text[1]) {
		why = "as in lrs, " + text[0] + " counts only after end"
	}
	r.note(fmt.Sprintf("%s is skipped: %s", input.Excerpt(strings.Join(text, " ")), why))
}

// optionWord is a word outside the matrix, with the signs of whether it is meant as a keyword.
type optionWord struct {
	written string
	keyword string // in lower case, with plain hyphens
	inText  bool   // free text comes before it on its line
	last    bool   // nothing follows it on its line
	counted bool   // an integer follows it on its line, as the count of a list would
}

// takeOptionWord consumes the next word of the line.
func (r *ineReader) takeOptionWord(inText bool) optionWord {
	written := r.take()
	word := optionWord{
		written: written,
		keyword: dashes.Replace(strings.ToLower(written)),
		inText:  inText,
		last:    len(r.unread) == 0,
	}
	if !word.last {
		count, _, _ := strings.Cut(r.unread[0], ",")
		word.counted = isInteger(count)
	}
	return word
}

// isAlone reports whether the word ends a line that has no free text.
func (w optionWord) isAlone() bool { return !w.inText && w.last }

// isTitleWord reports whether capitals mark the word as part of a title, as in "Nonnegative part". lrs and cdd know
// their options in lower case only, so titles are free to do this. A word that is laid out just as an option would be,
// as in "BEGIN" or "Linearity 1 2", is still taken for one.
func (w optionWord) isTitleWord() bool {
	laidOutAsOption := !w.inText && (w.last || w.counted)
	return w.written != w.keyword && !laidOutAsOption
}

// obey acts on a word if it is a keyword here, and reports false if it is free text.
func (r *ineReader) obey(word optionWord) (obeyed bool, err error) {
	switch {
	// These two are spelt with a capital, and mean the same in a title.
	case strings.HasPrefix(word.keyword, "h-representation"):
		return true, r.obeyH(word)
	case strings.HasPrefix(word.keyword, "v-representation"):
		return true, r.obeyV(word)

	case word.isTitleWord():
		return false, nil
	case word.keyword == "hull":
		return r.obeyHull(word)
	case word.keyword == "begin":
		return r.obeyBegin(word)
	case word.keyword == "nonnegative":
		r.obeyNonnegative()
		return true, nil
	case linearityWord().MatchString(word.keyword):
		return r.obeyLinearity(word)
	case word.keyword == "project", word.keyword == "eliminate":
		return r.obeyJob(word)
	}
	return false, r.checkFreeText(word)
}

// obeyBegin tells the start of a matrix from prose such as "rows begin with b", by what stands beside the word.
func (r *ineReader) obeyBegin(word optionWord) (obeyed bool, err error) {
	headerFollows := isHeader(r.unread)
	if r.begun {
		if word.inText && !headerFollows {
			return false, nil
		}
		return false, errors.New("a second begin: a file holds one system")
	}
	if !word.last && !word.counted && !headerFollows {
		return false, nil
	}
	r.begun = true
	return true, r.settleRepresentation()
}

func (r *ineReader) obeyNonnegative() {
	if r.begun {
		r.note("nonnegative is skipped: as in lrs, it counts only before begin")
		return
	}
	r.nonnegative = true
}

// obeyLinearity reads the list of the rows that are equalities, or lines.
func (r *ineReader) obeyLinearity(word optionWord) (obeyed bool, err error) {
	// A count settles that a list is meant. With none on this line, it may yet come on the next.
	isList := word.counted
	switch {
	case word.keyword == "linearity":
		// Only the middle of a sentence is safe: "Implicit linearity rows are".
		isList = isList || word.last || !word.inText
	case r.begun:
		// cdd's other names are everyday words, with which a title may well start. No title comes after the matrix.
		isList = isList || !word.inText
	}
	if !isList {
		return false, nil
	}
	return true, r.readList("linearity")
}

// obeyJob reads the list of project or eliminate, which lrs looks for only after the matrix.
func (r *ineReader) obeyJob(word optionWord) (obeyed bool, err error) {
	if !r.begun || word.inText && !word.counted {
		return false, nil
	}
	return true, r.readList(word.keyword)
}

// checkFreeText refuses a word that is no keyword, if to skip it would probably lose a list or a part of one.
func (r *ineReader) checkFreeText(word optionWord) error {
	// A near miss that is laid out as a list, as in "projet 1 1". Only the lists that count here are offered.
	if word.counted && !word.inText {
		choices := []string{"linearity"}
		if r.begun {
			choices = listKeywords
		}
		if hint := input.Suggest(word.keyword, choices); hint != "" {
			return fmt.Errorf("unknown option %s%s", input.Excerpt(word.written), hint)
		}
	}
	// Numbers after free text belong to it, as those of maximize do. After a list or the matrix, they are left over.
	if isInteger(word.written) && !r.afterText {
		if r.begun {
			return errors.New("numbers follow the line end: a list is longer than its count, or end comes too early")
		}
		if len(r.lists) > 0 {
			return errors.New("numbers follow linearity: the list is longer than its count")
		}
	}
	return nil
}
