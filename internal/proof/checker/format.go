// Package checker defines and checks certificates: evidence that a list of
// relations is exactly the projection of a system. docs/reference/certificate-format.md is its
// specification.
//
// The checker is meant to be read. It uses integers only, solves no LP, and
// shares no code with the engines: it has its own arithmetic, elemental
// inequalities, d-separation and double description.
//
// Check takes three steps, which can be read in this order:
//
//  1. It rebuilds the system from the statement: system.go and structure.go, with
//     normal.go, quantum.go, axioms.go, copies.go and inherited.go for their kinds of structure.
//  2. It checks that each line is valid: validity.go and symmetry.go.
//  3. It checks that no line is missing: elimination.go, or generators.go and rays.go,
//     with double.go, edges.go, walk.go and skipped.go.
//
// A certificate of probabilities has its own steps, which begin in districts.go.
package checker

// The format's name and its newest version.
const (
	Format  = "causalent-certificate"
	Version = 5
)

// Certificate has a Structure or a Polyhedron, and at most one of Elimination
// and Generators. With neither, it shows only that the lines are valid. Or it has
// Probabilities and none of those, and then its Lines are empty.
type Certificate struct {
	Format        string         `json:"format"`
	Version       int            `json:"version"`
	Structure     *Structure     `json:"structure,omitempty"`
	Polyhedron    *Polyhedron    `json:"polyhedron,omitempty"`
	Probabilities *Probabilities `json:"probabilities,omitempty"`
	Symmetries    [][]int        `json:"symmetries,omitempty"`
	Lines         []Line         `json:"lines"`
	Elimination   *Elimination   `json:"elimination,omitempty"`
	Generators    *Generators    `json:"generators,omitempty"`
}

// Pairs is a sparse list of (index, value).
type Pairs [][2]Number

// Relation says that a linear form in the columns is at least 0, or is 0.
type Relation struct {
	Row      Pairs `json:"row"`
	Equality bool  `json:"equality,omitempty"`
}

// Structure is a spec. Column S is H(S), where bit i of S is variable i. With
// Normal, the rest of the certificate has the columns of the normal form instead.
type Structure struct {
	Name        string     `json:"name,omitempty"`
	Variables   []string   `json:"variables"`
	Graph       *Graph     `json:"graph,omitempty"`
	Keep        Sets       `json:"keep"`
	Constraints []Relation `json:"constraints,omitempty"`
	Normal      bool       `json:"normal_form,omitempty"`
	// With Quantum variables, the columns are sets of systems. Alternatives are
	// copies of one node, which use up the same parts.
	Quantum      []string   `json:"quantum,omitempty"`
	Alternatives [][]string `json:"alternatives,omitempty"`
	Axioms       []Axiom    `json:"axioms,omitempty"`
	Copies       []Copy     `json:"copies,omitempty"`
	// Inherit says that the Copies inherit the symmetries of earlier steps.
	Inherit bool `json:"inherited_symmetries,omitempty"`
}

// Axiom says that Row, whose columns are sets of letters, is at least 0 for any
// disjoint, non-empty sets of nodes.
type Axiom struct {
	Name    string `json:"name"`
	Letters int    `json:"letters"`
	Row     Pairs  `json:"row"`
}

// Copy adds a variable for each Old set, over a set.
type Copy struct {
	New  []string `json:"new"`
	Old  []int    `json:"old"`
	Over int      `json:"over"`
}

// Instance is a multiple of an axiom, numbered from 1, with a set for each letter.
type Instance struct {
	Axiom  int    `json:"axiom"`
	Sets   []int  `json:"sets"`
	Weight Number `json:"weight"`
}

// Graph lists edges by the names of their tail and head.
type Graph struct {
	Edges [][]string `json:"edges"`
}

// Polyhedron is a general system. Column 0 is the constant 1.
type Polyhedron struct {
	Variables   int        `json:"variables"`
	Keep        []int      `json:"keep"`
	Constraints []Relation `json:"constraints"`
}

// Probabilities is a graph whose observed nodes have finitely many values, with
// the lines of its districts. Settings are ordinary nodes.
type Probabilities struct {
	Name      string   `json:"name,omitempty"`
	Variables []string `json:"variables"`
	Graph     Graph    `json:"graph"`
	// Outcomes has the number of values of each variable, or 0 for a latent one.
	Outcomes  []int      `json:"outcomes"`
	Quantum   []string   `json:"quantum,omitempty"`
	Districts []District `json:"districts"`
}

// District has lines about Q(outcome | context). An outcome gives values to Nodes,
// which are in a causal order, and a context to Given. Both are mixed-radix
// numbers, with the first name as the leading digit.
type District struct {
	Nodes []string `json:"nodes"`
	Given []string `json:"given"`
	// Column 0 is the constant 1, and 1 + context × outcomes + outcome is a cell of Q.
	Lines []Relation `json:"lines"`
	// A symmetry lists the image of each cell of the first stratum, where every given
	// node that is a parent of all Nodes is 0. It numbers those cells from 0, in order.
	Symmetries [][]int `json:"symmetries,omitempty"`
	// Complete claims that no line is missing.
	Complete bool `json:"complete"`
}

// Line is one relation of the result. One with no proof must be the image of
// another under a symmetry.
type Line struct {
	Text string `json:"text,omitempty"`
	Relation
	Proof    *Proof `json:"proof,omitempty"`
	Converse *Proof `json:"converse,omitempty"` // of an equality: for the negated row
}

// Proof writes Scale times a row as a sum. An information is (A, B, given,
// weight), and is H(A | given) if B is 0.
type Proof struct {
	Scale       Number      `json:"scale"`
	Shannon     [][4]Number `json:"shannon,omitempty"`
	Separations [][4]Number `json:"separations,omitempty"`
	Constraints Pairs       `json:"constraints,omitempty"`
	// Weak has (A, K, K', weight) for H(A|K) + H(A|K'). Processing has (variable,
	// X, K, weight) for I(X; the parts that it uses | K) - I(X; what it makes | K).
	Weak       [][4]Number `json:"weak_monotonicity,omitempty"`
	Processing [][4]Number `json:"data_processing,omitempty"`
	Axioms     []Instance  `json:"axioms,omitempty"`
}

// Elimination shows how to extend any solution of the lines to one of the
// system. Each list of lemmas makes rows from those before, by their numbers.
type Elimination struct {
	// Scale times a column of the Substitution equals its row.
	Scale        Number         `json:"scale"`
	Substitution []Substitution `json:"substitution"`
	// Rows, with Lemmas, imply the system once it is substituted.
	Rows   []Pairs `json:"rows"`
	Lemmas []Pairs `json:"lemmas"`
	Steps  []Step  `json:"steps"`
	// The lines, with Closing, imply what the last step leaves.
	Closing []Pairs `json:"closing"`
}

// Substitution expresses a column by others.
type Substitution struct {
	Column int   `json:"column"`
	Row    Pairs `json:"row"`
}

// Step leaves the rows without Column and those made from the pairs in Keep.
// Lemmas derive from these the rows that all other pairs make.
type Step struct {
	Column int      `json:"column"`
	Keep   [][2]int `json:"keep"`
	Lemmas []Pairs  `json:"lemmas"`
}

// Generators are solutions of the whole system, with a value for each column.
// Their kept parts, with the images of those under the symmetries, generate the
// cone that the certificate's lines bound.
type Generators struct {
	Rays [][]Number `json:"rays"`
}
