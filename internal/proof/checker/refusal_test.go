package checker

// Certificates that are malformed or too large. Those that lie are in forgery_test.go.

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"sync/atomic"
	"testing"
)

func TestDamagedFilesAreNotRead(t *testing.T) {
	for _, x := range []refusal{
		{"a short pair", polyhedronInX(`{"row":[[1]]}`), `an entry of "row" does not have 2 numbers`},
		{"a long pair", polyhedronInX(`{"row":[[1,1,1]]}`), `an entry of "row" does not have 2 numbers`},
		{"a short information", `"lines":[` + proved(`[]`, `"shannon":[[1,2,0]]`) + `]`,
			`an entry of "shannon" does not have 4 numbers`},
		{"a null", `"symmetries":[[0,null]]`, `a list in "symmetries" has a null`},
		{"a null after a quote in a name", `"structure":{"variables":["\"",null]}`, `a list in "variables" has a null`},
		{"a fraction", polyhedronInX(`{"row":[[1,0.5]]}`), "0.5 is not an integer of at most 1000000 digits"},
		{"a negative set", structure("A", "none", `"keep":[-1]`),
			`"keep" is not a list of sets of at most 32 variables`},
	} {
		if _, err := Read("c", []byte(header+x.fields+"}")); err == nil || !strings.HasSuffix(err.Error(), x.want) {
			t.Errorf("%s: got %v, want %q", x.name, err, x.want)
		}
	}
}

func TestANumberHasALimitedLength(t *testing.T) {
	err := new(Number).UnmarshalJSON([]byte(strings.Repeat("1", maxDigits+1)))
	if err == nil || !strings.HasSuffix(err.Error(), "is not an integer of at most 1000000 digits") {
		t.Errorf("got %v", err)
	}
}

func TestMalformedStatementsAreRefused(t *testing.T) {
	const (
		neither    = "it needs either a structure or a polyhedron"
		outOfRange = "its variables or kept columns are out of range"
		column     = "constraint 1 has an unknown column"
		oneName    = "two variables have one name"
		notPlain   = "axioms and copies need classical variables, as written"
		noGraph    = "quantum variables need a graph, and have no normal form"
		neverExist = "it has a column whose systems never coexist"
		axiomRow   = "axiom 1 has an unknown column"
		badCopy    = "copy 1 is too large, or uses a variable before it exists"
		quantumA   = `"quantum":["A"]`
		copyOfA    = `"copies":[{"new":["R"],"old":[1],"over":2}]`
	)
	two := func(fields ...string) string { return structure("AB", "AB", fields...) }
	checkRefusals(t, []refusal{
		{"no system", `"lines":[]`, neither},
		{"two systems", polyhedronInX() + "," + two(), neither},

		{"a negative dimension", `"polyhedron":{"variables":-1}`, outOfRange},
		{"too high a dimension", `"polyhedron":{"variables":65537}`, outOfRange},
		{"an unknown kept variable", `"polyhedron":{"variables":1,"keep":[2]}`,
			"the kept column 2 is out of range or repeated"},
		{"the constant kept twice", `"polyhedron":{"variables":1,"keep":[0]}`,
			"the kept column 0 is out of range or repeated"},
		{"a constraint on an unknown variable", polyhedronInX(`{"row":[[2,1]]}`), column},

		{"no variables", `"structure":{"variables":[]}`, outOfRange},
		{"17 variables", structure("ABCDEFGHIJKLMNOPQ", "none"), outOfRange},
		{"the empty set kept", two(`"keep":[0]`), outOfRange},
		{"an unknown set kept", two(`"keep":[4]`), "the kept column 4 is out of range or repeated"},
		{"a set kept twice, named as written", two(`"keep":[2,2]`, `"normal_form":true`),
			"the kept column 2 is out of range or repeated"},
		{"a constraint on an unknown set", two(`"constraints":[{"row":[[4,1]]}]`), column},
		{"a constraint on the empty set", two(`"constraints":[{"row":[[0,1]]}]`), column},
		{"a repeated name", structure("AA", "none"), oneName},
		{"an edge to nowhere", structure("AB", "AC"), `the edge ["A" "C"] does not join two variables`},
		{"an edge with one end", `"structure":{"variables":["A"],"graph":{"edges":[["A"]]}}`,
			`the edge ["A"] does not join two variables`},
		{"a cycle", structure("AB", "AB BA"), "the graph has a cycle"},

		{"quantum with no graph", structure("AB", "none", quantumA), noGraph},
		{"quantum in the normal form", two(quantumA, `"normal_form":true`), noGraph},
		{"an unknown quantum variable", two(`"quantum":["C"]`), `"C" is not a variable`},
		{"an unknown alternative", two(quantumA, `"alternatives":[["B","C"]]`), `"C" is not a variable`},
		{"18 systems", structure("ABCDEFGHIJ", "ABCDEFGHIJ", quantumA), "it has more systems than the limit of 16"},
		{"a part kept with what is made from it", two(quantumA, `"keep":[3]`), neverExist},
		{"a constraint on the same", two(quantumA, `"constraints":[{"row":[[3,1]]}]`), neverExist},

		{"a copy of a quantum variable", two(quantumA, copyOfA), notPlain},
		{"a copy in the normal form", two(`"normal_form":true`, copyOfA), notPlain},
		{"an axiom with no letters", two(`"axioms":[{"letters":0}]`), axiomRow},
		{"an axiom with 7 letters", two(`"axioms":[{"letters":7}]`), axiomRow},
		{"an axiom on an unknown letter", two(`"axioms":[{"letters":1,"row":[[2,1]]}]`), axiomRow},
		{"an axiom on the empty set", two(`"axioms":[{"letters":1,"row":[[0,1]]}]`), axiomRow},
		{"a copy of itself", two(`"copies":[{"new":["R"],"old":[4]}]`), badCopy},
		{"a copy over itself", two(`"copies":[{"new":["R"],"old":[1],"over":4}]`), badCopy},
		{"a copy of nothing", two(`"copies":[{"new":["R"]}]`), badCopy},
		{"a copy as the 17th node", structure("ABCDEFGHIJKLMNOP", "none", copyOfA), badCopy},
		{"a copy with too many equalities",
			two(`"copies":[{"new":["a","b","c","d","e","f","g","h","i"],"old":[1,1,1,1,1,1,1,1,1],"over":2}]`),
			badCopy},
		{"a copy with an old name", two(`"copies":[{"new":["B"],"old":[1]}]`), oneName},
	})
}

func TestMalformedSymmetriesAreRefused(t *testing.T) {
	const notPermutation = "symmetry 1 is not a permutation of the variables"
	const swap = `,"symmetries":[[1,0]]`
	free := structure("AB", "none", keepTwo)
	checkRefusals(t, []refusal{
		{"too short", free + `,"symmetries":[[0]]`, notPermutation},
		{"not one to one", free + `,"symmetries":[[0,0]]`, notPermutation},
		{"of a polyhedron", polyhedronInX() + `,"symmetries":[[]]`, notPermutation},
		{"moves a kept column", structure("AB", "none", `"keep":[1,3]`) + swap, badSymmetry},
		{"moves a named variable to an unnamed one",
			structure("AB", "none", `"keep":[1]`, `"normal_form":true`) + swap, badSymmetry},
		{"beside a copy", structure("AB", "none", keepTwo, `"copies":[{"new":["R"],"old":[1]}]`) + swap, badSymmetry},
		{"parts two alternatives",
			structure("lABC", "lABC", `"quantum":["l"]`, `"alternatives":[["A","B"]]`) + `,"symmetries":[[0,1,3,2]]`,
			badSymmetry},
	})
}

func TestMalformedProofsAreRefused(t *testing.T) {
	// The line is 0 ≥ 0 and the weights are 0, so only the form of an entry is at fault.
	with := func(system, steps string) string { return system + listing(proved(`[]`, steps)) }
	classical := structure("AB", "none", `"keep":[1]`, `"axioms":[{"letters":1,"row":[[1,1]]}]`)
	// The systems are X = 1, the parts 2 and 4 of l, A = 8 and B = 16.
	quantum := structure("XlAB", "lAB", `"quantum":["l"]`)
	checkRefusals(t, []refusal{
		{"a column that is not kept", classical + listing(`{"row":[[2,1]]}`),
			"line 1: it uses a column that is not kept"},
		{"an unknown column", classical + listing(`{"row":[[4,1]]}`), "line 1: it uses a column that is not kept"},
		{"an unknown first set", with(classical, `"shannon":[[4,0,0,0]]`), badSets},
		{"an unknown second set", with(classical, `"shannon":[[1,4,0,0]]`), badSets},
		{"an unknown condition", with(classical, `"shannon":[[1,0,-2,0]]`), badSets},
		{"the first set in the condition", with(classical, `"shannon":[[1,2,1,0]]`), badSets},
		{"the second set in the condition", with(classical, `"shannon":[[1,2,2,0]]`), badSets},
		{"a d-separation of sets that overlap", with(classical, `"separations":[[1,1,0,0]]`), badSets},
		{"a d-separation of a part and its product", with(quantum, `"separations":[[2,8,0,0]]`), badInformation},
		{"an unknown constraint", with(classical, `"constraints":[[1,0]]`), badConstraint},
		{"axiom 0", with(classical, `"axioms":[{"axiom":0,"sets":[1],"weight":0}]`), badAxiom},
		{"an unknown axiom", with(classical, `"axioms":[{"axiom":2,"sets":[1],"weight":0}]`), badAxiom},
		{"an axiom on an unknown set", with(classical, `"axioms":[{"axiom":1,"sets":[4],"weight":0}]`), badAxiom},
		{"a quantum premise among classical variables", with(classical, `"weak_monotonicity":[[1,0,0,0]]`), badQuantum},
		{"an unknown system", with(quantum, `"weak_monotonicity":[[32,0,0,0]]`), badQuantum},
		{"weak monotonicity of a part and its product", with(quantum, `"weak_monotonicity":[[2,8,0,0]]`), badQuantum},
		{"processing by an unknown variable", with(quantum, `"data_processing":[[4,1,0,0]]`), badQuantum},
		{"processing with a set in its condition", with(quantum, `"data_processing":[[2,1,1,0]]`), badQuantum},
		{"processing beside the part that it uses", with(quantum, `"data_processing":[[2,2,0,0]]`), badQuantum},
		{"processing beside a part and its product", with(quantum, `"data_processing":[[2,4,16,0]]`), badQuantum},
	})
}

func TestMalformedEvidenceOfCompletenessIsRefused(t *testing.T) {
	const (
		badPair      = "completeness: step 1: it keeps a pair that is not a positive and a negative row"
		badColumn    = "completeness: the substitution has an unknown column"
		badLemma     = "lemma 1 has a negative weight or an unknown row"
		imageMissing = "completeness: the image of a line under a symmetry is missing"
		noRays       = `,"generators":{"rays":[]}`
		swap         = `,"symmetries":[[1,0]]`
		bothAre0     = `"constraints":[{"row":[[1,1]],"equality":true},{"row":[[2,1]],"equality":true}]`
		firstIs0     = `{"row":[[1,1]],"equality":true,"proof":{"scale":1,"constraints":[[1,1]]},` +
			`"converse":{"scale":1,"constraints":[[1,-1]]}}`
	)
	// The rows are 1 ≥ 0, y ≥ 0 and -y ≥ 0, and no variable is kept.
	with := func(fields string) string {
		return `"polyhedron":{"variables":1},"elimination":{"scale":1,"rows":[[[0,1]],[[1,1]],[[1,-1]]],` + fields + `}`
	}
	var all []string
	for v := range maxDimension {
		all = append(all, fmt.Sprint(v+1))
	}
	checkRefusals(t, []refusal{
		{"both kinds", with(`"steps":[]`) + noRays, "it has two proofs of completeness"},
		{"a row with an unknown column",
			polyhedronInX() + `,"elimination":{"scale":1,"rows":[[[2,1]]]}`,
			"completeness: row 0 has an unknown column"},
		{"a negative scale", polyhedronInX() + `,"elimination":{"scale":-1}`,
			"completeness: the scale of the substitution is not positive"},
		{"an unknown column substituted", with(`"substitution":[{"column":2}]`), badColumn},
		{"a negative column substituted", with(`"substitution":[{"column":-1}]`), badColumn},
		{"a substitution by an unknown column", with(`"substitution":[{"column":1,"row":[[2,1]]}]`), badColumn},
		{"a lemma that cites itself", with(`"lemmas":[[[3,1]]]`), "completeness: " + badLemma},
		{"the same in a step", with(`"steps":[{"column":1,"lemmas":[[[1,1]]]}]`), "completeness: step 1: " + badLemma},
		{"the same at the end", with(`"closing":[[[1,1]]]`), "completeness: " + badLemma},
		{"an unknown column eliminated", with(`"steps":[{"column":2}]`),
			"completeness: step 1: its column is unknown or kept"},
		{"a pair with no positive row", with(`"steps":[{"column":1,"keep":[[0,2]]}]`), badPair},
		{"a pair with no negative row", with(`"steps":[{"column":1,"keep":[[1,0]]}]`), badPair},
		{"a pair past the end", with(`"steps":[{"column":1,"keep":[[1,3]]}]`), badPair},
		{"a pair before the start", with(`"steps":[{"column":1,"keep":[[-1,2]]}]`), badPair},

		{"a short generator", polyhedronInX() + `,"generators":{"rays":[[1]]}`,
			"completeness: a generator does not have one value for each column"},
		{"too many dimensions", `"polyhedron":{"variables":1024,"keep":[` + strings.Join(all, ",") + `]}` + noRays,
			"completeness: generators are checked in at most 1024 dimensions"},
		{"half a class of inequalities",
			structure("AB", "none", keepTwo) + swap + listing(proved(`[[1,1]]`, `"shannon":[[1,0,0,1]]`)) + noRays,
			imageMissing},
		{"half a class of equalities",
			structure("AB", "none", keepTwo, bothAre0) + swap + listing(firstIs0) + noRays, imageMissing},
		{"an equality whose image is listed as an inequality",
			structure("AB", "none", keepTwo, bothAre0) + swap +
				listing(firstIs0, proved(`[[2,1]]`, `"shannon":[[2,0,0,1]]`)) + noRays,
			imageMissing},
	})
}

func TestTheImagesOfRaysAreLimited(t *testing.T) {
	_, err := check(context.Background(), wideFork(t), 2)
	if want := "completeness: there are more than 2 rays"; err == nil || err.Error() != want {
		t.Errorf("got %v, want %q", err, want)
	}
}

func TestListRefusesWhatItCannotName(t *testing.T) {
	for _, x := range []refusal{
		{"no system", `"lines":[]`, "it needs either a structure or a polyhedron"},
		{"an unknown column", polyhedronInX() + listing(`{"row":[[2,1]]}`), "line 1 uses a column that is not kept"},
		{"a column that is not kept",
			structure("AB", "none", `"keep":[1]`) + listing(`{"row":[[2,1]]}`),
			"line 1 uses a column that is not kept"},
	} {
		if _, err := parseFields(t, x.fields).List(); err == nil || err.Error() != x.want {
			t.Errorf("%s: got %v, want %q", x.name, err, x.want)
		}
	}
}

// countdown is a context that is cancelled once it has been asked some number of times.
type countdown struct {
	context.Context
	left atomic.Int64
}

func (c *countdown) Err() error {
	if c.left.Add(-1) < 0 {
		return context.Canceled
	}
	return nil
}

func TestAStoppedCheckAcceptsNothing(t *testing.T) {
	point := parseFields(t, polyhedronInX(xIs0)+
		listing(`{"row":[[1,1]],"equality":true,"proof":{"scale":1,"constraints":[[1,1]]},`+
			`"converse":{"scale":1,"constraints":[[1,-1]]}}`)+`,"generators":{"rays":[[1,0]]}`)
	for _, c := range []*Certificate{point, wideFork(t), fixture(t, "v1-polyhedron")} {
		for asked := 0; ; asked++ {
			ctx := &countdown{Context: context.Background()}
			ctx.left.Store(int64(asked))
			complete, err := Check(ctx, c)
			if ctx.left.Load() >= 0 && complete {
				break
			}
			if complete || !errors.Is(err, context.Canceled) {
				t.Fatalf("stopped after %d: complete %v, %v", asked, complete, err)
			}
		}
	}
}
