package shannon_test

import (
	"context"
	"fmt"
	"log"

	"github.com/causalent/causalent/fm"
	"github.com/causalent/causalent/instances"
	"github.com/causalent/causalent/shannon"
)

func ExampleMarginal() {
	spec, err := instances.Parse("instrumental.toml", []byte(`
		observed = ["X", "Z", "Y"]
		edges = ["X -> Z -> Y", "Z <-> Y"]`))
	if err != nil {
		log.Fatal(err)
	}
	cone, err := shannon.Marginal(context.Background(), spec, fm.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for _, q := range cone.Inequalities {
		if !q.Shannon {
			fmt.Println(q.Short.Text(spec.Variables))
		}
	}
	// Output: I(X;Z,Y) <= H(Z)
}
