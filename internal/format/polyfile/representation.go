package polyfile

// Whether a matrix of cddlib and lrslib lists inequalities or generators. The two programs differ:
//
//	word               lrs                           cdd
//	V-representation   before begin, as it is spelt  before begin, also with more letters after it
//	hull               before begin                  after end
//	H-representation   overrules an earlier word     the same
//
// So the matrix lists generators only if that is plainly meant, and nothing says otherwise.

import (
	"errors"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/causalent/causalent/internal/file/input"
)

// representation holds the line of each such word before begin, or 0.
type representation struct {
	hLine, vLine int
	// These two count only until an H-representation overrules them.
	hullLine  int // hull, on a line of its own
	titleLine int // hull among other words, or with a capital
}

// obeyH acts on the word H-representation.
func (r *ineReader) obeyH(word optionWord) error {
	if r.begun && r.generators && !word.inText {
		return errors.New("the word H-representation follows a matrix of points and rays: a file holds one polyhedron")
	}
	r.hLine = r.line
	r.hullLine = 0
	r.titleLine = 0
	return nil
}

// obeyV acts on the word V-representation.
func (r *ineReader) obeyV(word optionWord) error {
	switch {
	case r.generators:
		return nil
	case r.begun:
		return errors.New("the word V-representation counts only before begin: move it there, or remove it")
	case word.written != "V-representation" && !word.isAlone():
		return fmt.Errorf("%s in this text may or may not mean that the rows are points and rays: "+
			"give V-representation a line of its own, or start the line with *", input.Excerpt(word.written))
	}
	r.vLine = r.line
	return nil
}

// obeyHull acts on another name for a V-representation. Titles often have the word ("a convex hull"), so before the
// matrix the verdict waits for begin.
func (r *ineReader) obeyHull(word optionWord) (obeyed bool, err error) {
	switch {
	case !r.begun && word.isAlone() && word.written == "hull":
		r.hullLine = r.line
		return true, nil
	case !r.begun:
		r.titleLine = r.line
		return false, nil
	case word.inText:
		return false, nil
	case r.generators:
		return true, nil
	}
	return false, errors.New("cdd takes hull after end to mean that the rows are points and rays, and lrs does not: " +
		"write V-representation before begin, or remove it")
}

// settleRepresentation decides, at begin, what the rows are.
func (r *ineReader) settleRepresentation() error {
	statedLine := max(r.vLine, r.hullLine)
	r.generators = statedLine > 0
	switch {
	case r.generators && r.hLine > 0:
		err := fmt.Errorf("this says that the rows are points and rays, but line %d says H-representation: keep one",
			r.hLine)
		return input.At("", statedLine, err)
	case r.generators && r.nonnegative:
		return input.At("", statedLine, errors.New("the option nonnegative cannot be used with points and rays"))
	case !r.generators && r.titleLine > 0:
		return input.At("", r.titleLine, errors.New("lrs takes hull in this text to mean that the rows are points "+
			"and rays, and cdd does not: add a line V-representation or H-representation after it"))
	case r.generators && r.vLine == 0:
		r.note("as in lrs, hull makes the rows points and rays; cdd would need V-representation")
	case !r.generators && r.hLine == 0 && strings.EqualFold(filepath.Ext(r.file), ".ext"):
		r.note("as in lrs and cdd, the rows are inequalities, since no line says V-representation")
	}
	return nil
}
