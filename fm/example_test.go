package fm_test

import (
	"context"
	"fmt"
	"log"
	"math/big"

	"github.com/causalent/causalent/fm"
)

// atLeast returns the constraint Σ coefficients[i] × variable i ≥ bound.
func atLeast(bound int64, coefficients ...int64) fm.Constraint {
	c := fm.Constraint{Constant: big.NewRat(-bound, 1)}
	for _, v := range coefficients {
		c.Coefficients = append(c.Coefficients, big.NewRat(v, 1))
	}
	return c
}

// The paper's first example, whose shadow on the x axis is 2x ≥ 1.
func Example() {
	s := fm.System{
		Variables:   []string{"x", "y"},
		Constraints: []fm.Constraint{atLeast(1, 2, -3), atLeast(1, 5, 3), atLeast(1, 8, -3), atLeast(0, 1, 0), atLeast(0, 0, 3)},
	}
	shadow, err := fm.Project(context.Background(), s, []int{0}, fm.Options{Order: fm.LookAhead})
	if err != nil {
		log.Fatal(err)
	}
	for _, c := range shadow.Constraints {
		fmt.Println(c.Constant.RatString(), "+", c.Coefficients[0].RatString(), "x >= 0")
	}
	point, _, err := fm.Point(context.Background(), s, fm.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(point[0].RatString(), point[1].RatString())
	// Output:
	// -1 + 2 x >= 0
	// 1 0
}
