package report

import (
	"fmt"
	"testing"

	"github.com/causalent/causalent/dag"
	"github.com/causalent/causalent/entropy"
)

func TestEveryNameIsTypeset(t *testing.T) {
	var names []string
	for i := range dag.MaxNodes {
		names = append(names, fmt.Sprint("V", i))
	}
	typesetter := newTypesetter(names)
	for i := range names {
		got := typesetter.information(entropy.Information{A: 1 << i})
		if want := fmt.Sprintf("<i>H</i>(<i>V</i><sub>%d</sub>)", i); string(got) != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
