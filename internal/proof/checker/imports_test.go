package checker

import (
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/causalent/causalent/internal/testkit"
)

// A fault in an engine or in the premises must not be able to hide itself.
func TestTheCheckerSharesOnlyTheDecodingOfText(t *testing.T) {
	const module = "github.com/causalent/causalent/"
	out, err := exec.Command(testkit.Tool(t, "go"), "list", "-deps", ".").Output()
	testkit.Must(t, err)
	var own []string
	for path := range strings.FieldsSeq(string(out)) {
		if name, ok := strings.CutPrefix(path, module); ok {
			own = append(own, name)
		}
	}
	if want := []string{"internal/file/input", "internal/proof/checker"}; !slices.Equal(own, want) {
		t.Errorf("it is built from %q, not from %q alone", own, want)
	}
}
