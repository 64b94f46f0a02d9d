package checker

// Each certificate here claims something false, and is right in all but one
// respect. So each would be accepted if a single guard of the checker were lost.

import (
	"context"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

// refusal is a certificate, as the fields after its version, and the checker's message.
type refusal struct{ name, fields, want string }

const header = `{"format":"causalent-certificate","version":3,`

func parseFields(t rapid.TB, fields string) *Certificate { return parse(t, header+fields+"}") }

func checkRefusals(t *testing.T, cases []refusal) {
	for _, x := range cases {
		t.Run(x.name, func(t *testing.T) {
			complete, err := Check(context.Background(), parseFields(t, x.fields))
			if complete || err == nil || err.Error() != x.want {
				t.Errorf("got complete %v and error %v, want %q", complete, err, x.want)
			}
		})
	}
}

// polyhedronInX keeps its one variable, x.
func polyhedronInX(constraints ...string) string {
	return `"polyhedron":{"variables":1,"keep":[1],"constraints":[` + strings.Join(constraints, ",") + `]}`
}

// structure has a letter for each variable, and reads "uAB" as edges from u to A and B.
// It has no graph if edges is "none".
func structure(variables, edges string, fields ...string) string {
	all := []string{`"variables":["` + strings.Join(strings.Split(variables, ""), `","`) + `"]`}
	if edges != "none" {
		var pairs []string
		for _, e := range sketch(variables, edges).Graph.Edges {
			pairs = append(pairs, `["`+e[0]+`","`+e[1]+`"]`)
		}
		all = append(all, `"graph":{"edges":[`+strings.Join(pairs, ",")+`]}`)
	}
	return `"structure":{` + strings.Join(append(all, fields...), ",") + `}`
}

func listing(lines ...string) string { return `,"lines":[` + strings.Join(lines, ",") + `]` }

// proved is the line row ≥ 0, with a proof of scale 1.
func proved(row, steps string) string { return `{"row":` + row + `,"proof":{"scale":1,` + steps + `}}` }

const (
	xAtLeast0 = `{"row":[[1,1]]}`
	xAtMost0  = `{"row":[[1,-1]]}`
	xAtMost1  = `{"row":[[0,1],[1,-1]]}`
	xIs0      = `{"row":[[1,1]],"equality":true}`
	keepTwo   = `"keep":[1,2,3]`
	keepThree = `"keep":[1,2,3,4,5,6,7]`

	badScale       = "line 1: a proof is missing, or its scale is not positive"
	badSum         = "line 1: its proof does not add up to it"
	badConstraint  = "line 1: its proof uses an unknown constraint, or gives an inequality a negative weight"
	badSets        = "line 1: its proof has an information whose sets are not disjoint sets of variables"
	badSeparation  = "line 1: its proof uses a d-separation that the graph does not have"
	badInformation = "line 1: its proof has an information that can be negative, or whose systems never coexist"
	badQuantum     = "line 1: its proof has a quantum premise that does not hold, or gives one a negative weight"
	badAxiom       = "line 1: its proof uses an unknown axiom, sets that are empty or overlap, or a negative weight"
	badSymmetry    = "symmetry 1 changes the structure"
	noImage        = "line 2: it has no proof, and is not the image of a line that has"
	badFirstRows   = "completeness: the first rows do not imply the system"
	badClosing     = "completeness: the lines do not imply all that the elimination leaves"
	missingRay     = "completeness: the generators do not generate the cone of the lines: a line or a ray is missing"
)

func TestFalseLinesOfAPolyhedronAreRefused(t *testing.T) {
	halfLine := polyhedronInX(xAtLeast0)
	const fromConstraint = `{"scale":1,"constraints":[[1,1]]}`
	checkRefusals(t, []refusal{
		{"x ≤ 0 by a negative weight", halfLine + listing(proved(`[[1,-1]]`, `"constraints":[[1,-1]]`)), badConstraint},
		{"-1 ≥ 0 by a negative weight", halfLine + listing(proved(`[[0,-1]]`, `"constraints":[[0,-1]]`)),
			badConstraint},
		{"x ≤ 0 by the scale 0", halfLine + listing(`{"row":[[1,-1]],"proof":{"scale":0}}`), badScale},
		{"x ≤ 0 by a negative scale",
			halfLine + listing(`{"row":[[1,-1]],"proof":{"scale":-1,"constraints":[[1,1]]}}`), badScale},
		{"x ≥ 1 by the proof of x ≥ 0", halfLine + listing(proved(`[[0,-1],[1,1]]`, `"constraints":[[1,1]]`)), badSum},
		{"x = 0 with no converse",
			halfLine + listing(`{"row":[[1,1]],"equality":true,"proof":`+fromConstraint+`}`), badScale},
		{"x = 0 with its proof as its converse",
			halfLine + listing(`{"row":[[1,1]],"equality":true,"proof":`+fromConstraint+`,"converse":`+fromConstraint+`}`),
			badSum},
		{"x = 0 with only a converse",
			halfLine + listing(`{"row":[[1,-1]],"equality":true,"proof":{"scale":1},"converse":`+fromConstraint+`}`),
			badSum},
		{"x ≤ 0 with no proof", halfLine + listing(proved(`[[1,1]]`, `"constraints":[[1,1]]`), xAtMost0), noImage},
		{"x ≥ 0 as if x were an entropy", polyhedronInX() + listing(proved(`[[1,1]]`, `"shannon":[[1,0,0,1]]`)),
			badSets},
		{"x ≤ 0 by a sum that is 0 modulo 2⁶⁴",
			halfLine + listing(proved(`[[1,-1]]`, `"constraints":[[1,18446744073709551615]]`)), badSum},
	})
}

func TestFalseLinesOfAStructureAreRefused(t *testing.T) {
	free := structure("AB", "none", keepTwo)
	independent := listing(proved(`[[1,-1],[2,-1],[3,1]]`, `"separations":[[1,2,0,-1]]`))
	independentGivenC := listing(proved(`[[4,1],[5,-1],[6,-1],[7,1]]`, `"separations":[[1,2,4,-1]]`))
	checkRefusals(t, []refusal{
		{"H(A) ≤ 0 by a negative weight",
			free + listing(proved(`[[1,-1]]`, `"shannon":[[1,0,0,-1]]`)),
			"line 1: its proof gives a Shannon inequality a negative weight"},
		{"H(A) ≤ 0 in the text alone",
			free + listing(`{"text":"H(A) <= 0","row":[[1,1]],"proof":{"scale":1,"shannon":[[1,0,0,1]]}}`),
			"line 1: its text is not its row"},
		{"H(A) ≤ H(B) by reversing a constraint",
			structure("AB", "none", keepTwo, `"constraints":[{"row":[[1,1],[2,-1]]}]`) +
				listing(proved(`[[1,-1],[2,1]]`, `"constraints":[[1,-1]]`)),
			badConstraint},
		{"H(A) ≤ 0 as a d-separation",
			structure("AB", "", keepTwo) + listing(proved(`[[1,-1]]`, `"separations":[[1,0,0,-1]]`)), badSeparation},
		{"independence with no graph", free + independent, badSeparation},
		{"independence across an edge", structure("AB", "AB", keepTwo) + independent, badSeparation},
		{"independence across a long path", structure("ABuv", "Av vu uB", keepTwo) + independent, badSeparation},
		{"independence with a common cause", structure("ABu", "uAB", keepTwo) + independent, badSeparation},
		{"independence given a collider", structure("ABC", "AC BC", keepThree) + independentGivenC, badSeparation},
		{"independence given a descendant of a collider",
			structure("ABCuv", "Au Bu uv vC", keepThree) + independentGivenC, badSeparation},
	})
}

func TestFalseImagesAreRefused(t *testing.T) {
	const swapAB, swapBC = `,"symmetries":[[1,0,2]]`, `,"symmetries":[[0,2,1]]`
	const aEqualsC, bAtLeastC = `{"row":[[1,1],[4,-1]],"equality":true}`, `{"row":[[2,1],[4,-1]]}`
	checkRefusals(t, []refusal{
		{"independence, moved onto an edge",
			structure("ABC", "AB", keepThree) + swapBC +
				listing(proved(`[[1,-1],[4,-1],[5,1]]`, `"separations":[[1,4,0,-1]]`), `{"row":[[1,-1],[2,-1],[3,1]]}`),
			badSymmetry},
		{"H(A) ≤ 0, moved from its constraint to B",
			structure("ABC", "none", keepThree, `"constraints":[{"row":[[1,-1]]}]`) + swapAB +
				listing(proved(`[[1,-1]]`, `"constraints":[[1,1]]`), `{"row":[[2,-1]]}`),
			badSymmetry},
		{"an equality, moved onto an inequality",
			structure("ABC", "none", keepThree, `"constraints":[`+aEqualsC+`,`+bAtLeastC+`]`) + swapAB +
				listing(proved(`[[1,-1],[4,1]]`, `"constraints":[[1,-1]]`), `{"row":[[2,-1],[4,1]]}`),
			badSymmetry},
		{"H(B) = 0 as the image of H(A) ≥ 0",
			structure("ABC", "none", keepThree) + swapAB +
				listing(proved(`[[1,1]]`, `"shannon":[[1,0,0,1]]`), `{"row":[[2,1]],"equality":true}`),
			noImage},
		{"two lines, each as the image of the other",
			structure("ABC", "none", keepThree) + swapAB +
				listing(proved(`[[1,1]]`, `"shannon":[[1,0,0,1]]`), `{"row":[[1,-1]]}`, `{"row":[[2,-1]]}`),
			noImage},
		// The systems are three parts of l, and then Q = 8, R = 16 and C = 32.
		{"H(C|R) ≥ 0, moved to a quantum Q",
			structure("lQRC", "lQRC", `"keep":[4,6,12]`, `"quantum":["l","Q","R"]`) + `,"symmetries":[[0,3,2,1]]` +
				listing(proved(`[[16,-1],[48,1]]`, `"shannon":[[32,0,16,1]]`), `{"row":[[16,-1],[24,1]]}`),
			badSymmetry},
	})
}

func TestFalseQuantumLinesAreRefused(t *testing.T) {
	// Q = 4 and R = 8 may be a Bell pair, for which H(Q|R) = -1.
	pair := structure("lQR", "lQR", `"keep":[2,4,6]`, `"quantum":["l","Q","R"]`)
	const qGivenR = `[[8,-1],[12,1]]`
	// A = 4 reads the classical X = 1, and uses up the quantum L = 2.
	measurement := structure("XLA", "XA LA", `"keep":[1,2,3,4,5]`, `"quantum":["L"]`)
	checkRefusals(t, []refusal{
		{"H(Q|R) ≥ 0 by monotonicity", pair + listing(proved(qGivenR, `"shannon":[[4,0,8,1]]`)), badInformation},
		{"H(Q|R) ≥ 0 as I(Q;Q|R)", pair + listing(proved(qGivenR, `"shannon":[[4,4,8,1]]`)), badSets},
		{"H(Q|R) + H(Q|R) ≥ 0 by weak monotonicity",
			pair + listing(proved(`[[8,-2],[12,2]]`, `"weak_monotonicity":[[4,8,8,1]]`)), badQuantum},
		{"H(Q,R|R) + H(Q,R) ≥ 0 by weak monotonicity",
			pair + listing(proved(`[[8,-1],[12,2]]`, `"weak_monotonicity":[[12,8,0,1]]`)), badQuantum},
		{"H(Q) ≤ 0 by a negative weight", pair + listing(proved(`[[4,-2]]`, `"weak_monotonicity":[[4,0,0,-1]]`)),
			badQuantum},
		{"I(X;A) ≤ I(X;L), although A reads X",
			measurement + listing(proved(`[[2,1],[3,-1],[4,-1],[5,1]]`, `"data_processing":[[2,1,0,1]]`)), badQuantum},
		{"a root is independent of its child",
			measurement + listing(proved(`[[1,-1],[4,-1],[5,1]]`, `"data_processing":[[0,4,0,1]]`)), badQuantum},
		{"roots are independent given their child",
			structure("ABCq", "AC BC", keepThree, `"quantum":["q"]`) +
				listing(proved(`[[4,1],[5,-1],[6,-1],[7,1]]`, `"data_processing":[[0,2,4,1]]`)),
			badQuantum},
		// The systems are two parts of s, and then L = 4, Q = 8 and R = 16.
		{"I(R;L) ≤ I(R;Q), although Q is made from L",
			structure("sLQR", "sLR LQ", `"keep":[2,4,8,10,12]`, `"quantum":["s","L"]`) +
				listing(proved(`[[4,-1],[8,1],[20,1],[24,-1]]`, `"data_processing":[[2,16,0,-1]]`)),
			badQuantum},
		// H(A|C) ≤ H(A|D) + H(D|B) + H(B|C) is the entropic Bell inequality, which qubits break.
		{"a Bell inequality, from measurements that exclude each other",
			structure("lABCD", "lABCD", `"keep":[4,10,12,16,18,20]`, `"quantum":["l"]`,
				`"alternatives":[["A","B"],["C","D"]]`) +
				listing(proved(`[[8,-1],[20,-1],[24,1],[32,-1],[36,1],[40,1]]`,
					`"shannon":[[4,16,32,1],[32,0,20,1],[32,16,8,1],[8,0,48,1]]`)),
			badInformation},
	})
}

func TestFalseInstancesOfAxiomsAreRefused(t *testing.T) {
	// With one variable, an axiom of two letters has no instance, and so says nothing.
	forge := func(axiom, instance string) string {
		return structure("A", "none", `"keep":[1]`, `"axioms":[{"name":"a",`+axiom+`}]`) +
			listing(proved(`[[1,-1]]`, `"axioms":[{"axiom":1,`+instance+`}]`))
	}
	const independence, doubling = `"letters":2,"row":[[1,-1],[2,-1],[3,1]]`, `"letters":2,"row":[[1,-2],[3,1]]`
	checkRefusals(t, []refusal{
		{"H(A) ≤ 0 by a negative weight", forge(`"letters":1,"row":[[1,1]]`, `"sets":[1],"weight":-1`), badAxiom},
		{"H(A) ≤ 0 by sets that overlap", forge(independence, `"sets":[1,1],"weight":1`), badAxiom},
		{"H(A) ≤ 0 by an empty set", forge(doubling, `"sets":[1,0],"weight":1`), badAxiom},
		{"H(A) ≤ 0 by too few sets", forge(doubling, `"sets":[1],"weight":1`), badAxiom},
	})
}

// In these, the lines are valid but one is missing.
func TestFalseClaimsOfCompletenessAreRefused(t *testing.T) {
	halfLine := polyhedronInX(xAtLeast0) + listing()
	lowerBound := listing(proved(`[[1,1]]`, `"constraints":[[1,1]]`))
	elimination := func(fields string) string { return `,"elimination":{"scale":1,` + fields + `}` }
	rays := func(list string) string { return `,"generators":{"rays":[` + list + `]}` }
	const constantRow, bothRows = `"rows":[[[0,1]]]`, `"rows":[[[0,1]],[[1,1]]]`
	const xBecomes0 = `"substitution":[{"column":1,"row":[]}],`
	checkRefusals(t, []refusal{
		{"a constraint left out of the first rows", halfLine + elimination(constantRow), badFirstRows},
		{"half an equality left out of the first rows",
			polyhedronInX(xIs0) + lowerBound + elimination(bothRows), badFirstRows},
		{"a last row left out of the lines", halfLine + elimination(bothRows), badClosing},
		{"a kept column eliminated",
			halfLine + elimination(bothRows+`,"steps":[{"column":1}]`),
			"completeness: step 1: its column is unknown or kept"},
		{"everything multiplied by 0",
			halfLine + `,"elimination":{"scale":0}`, "completeness: the scale of the substitution is not positive"},
		{"a kept column substituted", halfLine + elimination(xBecomes0+constantRow), badClosing},
		{"a kept column substituted by its lower bound",
			polyhedronInX(xAtLeast0, xAtMost1) + lowerBound + elimination(xBecomes0+constantRow), badClosing},
		{"a lemma that reverses a row",
			polyhedronInX(xAtLeast0, xAtMost0) + lowerBound + elimination(bothRows+`,"lemmas":[[[1,-1]]]`),
			"completeness: lemma 1 has a negative weight or an unknown row"},
		{"0 ≤ y ≤ x, with no row made from the pair",
			`"polyhedron":{"variables":2,"keep":[1],"constraints":[{"row":[[2,1]]},{"row":[[1,1],[2,-1]]}]}` +
				elimination(`"rows":[[[0,1]],[[2,1]],[[1,1],[2,-1]]],"steps":[{"column":2}]`),
			"completeness: step 1: it drops a row that it does not show to be redundant"},
		{"Shannon's monotonicity left out of the first rows",
			structure("AB", "none", keepTwo) + listing(proved(`[[1,1],[2,1],[3,-1]]`, `"shannon":[[1,2,0,1]]`)) +
				elimination(`"rows":[[[1,1],[2,1],[3,-1]]]`),
			badFirstRows},

		{"a ray that breaks an inequality",
			halfLine + rays(`[1,0],[0,1],[0,-1]`), "completeness: generator 3 is not a solution of the system"},
		{"a ray that breaks an equality",
			polyhedronInX(xIs0) + lowerBound + rays(`[1,0],[0,1]`),
			"completeness: generator 2 is not a solution of the system"},
		{"a ray that breaks an axiom",
			structure("A", "none", `"keep":[1]`, `"axioms":[{"name":"a","letters":1,"row":[[1,-1]]}]`) +
				listing(proved(`[[1,1]]`, `"shannon":[[1,0,0,1]]`)) + rays(`[0,1]`),
			"completeness: generator 1 is not a solution of the system"},
		{"a ray with a negative quantum entropy",
			structure("Q", "", `"keep":[1]`, `"quantum":["Q"]`) + listing() + rays(`[0,1],[0,-1]`),
			"completeness: generator 2 is not a solution of the system"},
		{"a ray that breaks subadditivity",
			structure("AB", "", keepTwo, `"quantum":["A"]`) + listing() + rays(`[0,0,0,1]`),
			"completeness: generator 1 is not a solution of the system"},
		{"a ray that breaks data processing",
			structure("AB", "", keepTwo, `"quantum":["A"]`) + listing() + rays(`[0,1,1,1]`),
			"completeness: generator 1 is not a solution of the system"},
		{"a ray taken for a whole line", halfLine + rays(`[1,0],[0,1]`), missingRay},
		{"a segment taken for a half-line",
			polyhedronInX(xAtLeast0, xAtMost1) + lowerBound + rays(`[1,0],[1,1]`), missingRay},
		{"a square with a corner cut off",
			`"polyhedron":{"variables":2,"keep":[1,2],"constraints":[{"row":[[1,1]]},{"row":[[2,1]]},` +
				`{"row":[[0,2],[1,-1]]},{"row":[[0,2],[2,-1]]},{"row":[[0,3],[1,-1],[2,-1]]}]}` +
				listing(proved(`[[1,1]]`, `"constraints":[[1,1]]`), proved(`[[2,1]]`, `"constraints":[[2,1]]`),
					proved(`[[0,2],[1,-1]]`, `"constraints":[[3,1]]`),
					proved(`[[0,2],[2,-1]]`, `"constraints":[[4,1]]`)) +
				rays(`[1,0,0],[1,2,0],[1,0,2],[1,2,1],[1,1,2]`),
			missingRay},
	})
}

// Solving y = x for y must not turn the line y ≥ 0 round, whichever sign the equality has.
func TestAnEqualityMayHaveEitherSign(t *testing.T) {
	for _, row := range []string{`[[1,-1],[2,1]]`, `[[1,1],[2,-1]]`} {
		equality := `{"row":` + row + `,"equality":true`
		c := parseFields(t, `"polyhedron":{"variables":2,"keep":[1,2],"constraints":[`+
			equality+`},{"row":[[2,1]]},`+xAtMost1+`]}`+
			listing(equality+`,"proof":{"scale":1,"constraints":[[1,1]]},"converse":{"scale":1,"constraints":[[1,-1]]}}`,
				proved(`[[2,1]]`, `"constraints":[[2,1]]`), proved(`[[0,1],[1,-1]]`, `"constraints":[[3,1]]`))+
			`,"generators":{"rays":[[1,0,0],[1,1,1]]}`)
		if complete, err := Check(context.Background(), c); !complete || err != nil {
			t.Errorf("%s: complete %v, %v", row, complete, err)
		}
	}
}

func TestOppositeRaysMakeALine(t *testing.T) {
	c := parseFields(t, polyhedronInX()+`,"generators":{"rays":[[1,0],[0,1],[0,-1]]}`)
	if complete, err := Check(context.Background(), c); !complete || err != nil {
		t.Errorf("complete %v, %v", complete, err)
	}
}

// Only the line -1 ≥ 0 of a polyhedron is complete with no evidence.
func TestValidLinesAloneAreNotComplete(t *testing.T) {
	for fields, want := range map[string]bool{
		polyhedronInX(xAtLeast0,
			xAtMost1) + listing(proved(`[[1,1]]`, `"constraints":[[1,1]]`)): false,
		polyhedronInX(xAtMost0,
			`{"row":[[0,-1],[1,1]]}`) + listing(proved(`[[0,-1]]`, `"constraints":[[1,1],[2,1]]`)): true,
	} {
		if complete, err := Check(context.Background(), parseFields(t, fields)); complete != want || err != nil {
			t.Errorf("complete %v, %v in %s", complete, err, fields)
		}
	}
}
