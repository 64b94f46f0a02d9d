package causalent_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/causalent/causalent"
	"github.com/causalent/causalent/fm"
)

// do performs a task, and prints the first line of its report.
func do(t causalent.Task) *causalent.Result {
	result, err := causalent.Do(context.Background(), t, fm.Options{})
	if err != nil {
		log.Fatal(err)
	}
	text, err := result.Report("")
	if err != nil {
		log.Fatal(err)
	}
	headline, _, _ := strings.Cut(string(text), "\n")
	fmt.Println(headline)
	return result
}

func ExampleDo() {
	spec := causalent.Input{Data: []byte("dag { X -> Z -> Y; Z <-> Y }")}
	result, err := causalent.Do(context.Background(), causalent.Run{Spec: spec, Notation: "i"}, fm.Options{})
	if err != nil {
		log.Fatal(err)
	}
	text, err := result.Report("text")
	if err != nil {
		log.Fatal(err)
	}
	lines := strings.Split(strings.TrimSpace(string(text)), "\n")
	fmt.Println(lines[len(lines)-1])
	// Output: I(X;Z,Y) <= H(Z)
}

func ExampleRun() {
	do(causalent.Run{Spec: causalent.Input{Name: "triangle"}})
	// Output: # Triangle: 16 inequalities in 6 classes, no equalities
}

func ExampleImplications() {
	do(causalent.Implications{Spec: causalent.Input{Name: "chain.dag", Data: []byte("dag { A -> B -> C }")}})
	// Output: # chain: 1 independence and no inequalities listed
}

func ExampleProve() {
	result := do(causalent.Prove{Relation: "I(X;Z) <= I(X;Y)", Given: []string{"X/Y/Z"}})
	fmt.Println(result.Yes)
	// Output:
	// Yes: I(X;Z) <= I(X;Y)
	// true
}

func ExampleProve_bestConstant() {
	result := do(causalent.Prove{Spec: causalent.Input{Name: "triangle"}, Relation: "I(A;B) + I(A;C) <= ? H(A)"})
	fmt.Println(result.Constant.RatString())
	// Output:
	// The best constant is 1, in: I(A;B) + I(A;C) <= ? H(A)
	// 1
}

func ExampleCompare() {
	do(causalent.Compare{
		A: causalent.Input{Name: "chain", Data: []byte("dag { A -> B -> C }")},
		B: causalent.Input{Name: "fork", Data: []byte("dag { A <- B -> C }")},
	})
	// Output: equal: chain and fork describe the same cone.
}

func ExampleCheck() {
	data := causalent.Input{Data: []byte("A,B,C,p\n0,0,0,1/2\n1,1,1,1/2\n")}
	result := do(causalent.Check{Spec: causalent.Input{Name: "triangle"}, Data: data, Reading: causalent.Reading{Weight: "p"}})
	fmt.Println(result.Yes)
	// Output:
	// The data rules out Triangle: 7 relations are violated.
	// false
}

func ExamplePolytope() {
	do(causalent.Polytope{Spec: causalent.Input{Name: "iv"}, Outcomes: []string{"Z=3"}})
	// Output: # Instrumental variable: 48 facets in 3 classes, 3 equalities
}

func ExampleBound() {
	do(causalent.Bound{
		Spec:     causalent.Input{Name: "confounded", Data: []byte("dag { X -> Y; X <-> Y }")},
		Quantity: "P(Y=1|do(X=1))",
		Data:     causalent.Input{Data: []byte("X,Y,p\n0,0,0.4\n1,0,0.1\n1,1,0.5\n")},
		Reading:  causalent.Reading{Weight: "p", Exact: true},
	})
	// Output: For confounded, P(Y=1|do(X=1)) lies between 0.5 and 0.9.
}

func ExampleVerify() {
	run := do(causalent.Run{Spec: causalent.Input{Name: "triangle"}, Certificate: true})
	do(causalent.Verify{Certificate: causalent.Input{Data: run.Certificate}, Complete: true})
	// Output:
	// # Triangle: 16 inequalities in 6 classes, no equalities
	// The certificate has 16 lines: valid and complete.
}

func ExampleProject() {
	simplex := causalent.Input{Data: []byte("begin\n3 3 integer\n0 1 0\n0 0 1\n1 -1 -1\nend\n")}
	do(causalent.Project{File: simplex, Keep: []int{1}})
	// Output: * 2 inequalities, no equalities
}

func ExampleSystem() {
	do(causalent.System{Spec: causalent.Input{Name: "instrumental"}})
	// Output: * 26 rows in 13 joint entropies
}

func ExampleAtlas() {
	do(causalent.Atlas{Spec: causalent.Input{Name: "bell"}})
	// Output: Bell is n4_e-AD-BC_l-CD, with X, Y, B, A as A, B, C, D.
}

func ExampleReproduce() {
	do(causalent.Reproduce{Names: []string{"triangle"}})
	// Output: triangle       ok       16 inequalities in 6 classes, no equalities
}
