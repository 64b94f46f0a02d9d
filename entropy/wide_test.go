package entropy_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/testkit"
)

func numbered(n int) (names []string) {
	for i := range n {
		names = append(names, fmt.Sprint("V", i))
	}
	return names
}

func TestSetsOf32Variables(t *testing.T) {
	all, last := ^entropy.Set(0), entropy.Set(1)<<31
	reversed := slices.Collect(all.Members())
	slices.Reverse(reversed)
	if all.Len() != 32 || !slices.Equal(all.Names(numbered(32)), numbered(32)) || last.Rename(reversed) != 1 || all.Rename(reversed) != all ||
		last.Compare(1) <= 0 || last.Compare(3) >= 0 {
		t.Error("the last variable is lost or out of order")
	}
}

func TestRelationsOf32Variables(t *testing.T) {
	names := numbered(32)
	for _, text := range []string{"I(V0;V31|V30) >= 0", "I(V29;V31) + I(V30;V31) <= H(V31)", "H(V31|" + strings.Join(names[:31], ",") + ") >= 0"} {
		r, err := entropy.ParseRelation(text, names)
		testkit.Must(t, err)
		if got := r.Short().Text(names); got != text {
			t.Errorf("got %s, want %s", got, text)
		}
	}
	for text, want := range map[string]string{
		"H(" + strings.Join(names, ",") + ") >= 0":        "",
		"H(" + strings.Join(numbered(33), ",") + ") >= 0": "more than 32 variables",
		"I(" + strings.Join(names[:16], ";") + ") >= 0":   "",
		"I(" + strings.Join(names[:17], ";") + ") >= 0":   "more parts than the limit of 16",
	} {
		if _, err := entropy.ParseList(text, nil); (err == nil) != (want == "") || err != nil && !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", text, err, want)
		}
	}
}
