package entropy_test

import (
	"fmt"
	"math/big"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/testkit"
)

func ExampleParseRelation() {
	names := []string{"A", "B", "C"}
	r, _ := entropy.ParseRelation("I(A;B) + I(A;C) <= H(A)", names)
	fmt.Println(r.Text(names))
	fmt.Println(r.Short().LaTeX(names))
	// Output:
	// H(A) + H(B) + H(C) <= H(A,B) + H(A,C)
	// I(A;B) + I(A;C) \le H(A)
}

var names = []string{"A", "B", "H", "I", `x "y" #\`, "λ_1"}

func TestParse(t *testing.T) {
	for text, want := range map[string]string{
		"H(A|B) >= 0":                  "H(B) <= H(A,B)",
		"I(A:B|H) == 0":                "H(H) + H(A,B,H) = H(A,H) + H(B,H)",
		"0 ≥ I(A;B;I)":                 "H(A) + H(B) + H(I) + H(A,B,I) <= H(A,B) + H(A,I) + H(B,I)",
		"0.1*H(A) ≤ 1/3 H(B) # remark": "3 H(A) <= 10 H(B)",
		"2(H(A) − H(B))/3 <= -H(λ_1)":  "2 H(A) + 3 H(λ_1) <= 2 H(B)",
		"1e-30H(A) <= H(B)":            "H(A) <= 1" + strings.Repeat("0", 30) + " H(B)",
		"010 H(A) <= H(B)":             "10 H(A) <= H(B)",
		`I(A{:}B \mid H) &\leq \frac{1}{2}\,H\left(λ_{1}\right) \\ % x`: "2 H(A,H) + 2 H(B,H) <= 2 H(H) + H(λ_1) + 2 H(A,B,H)",
		"A/B/H":                          "H(B) + H(A,B,H) = H(A,B) + H(B,H)",
		"A -> B,I -> H.":                 "H(B,I) + H(A,B,H,I) = H(A,B,I) + H(B,H,I)",
		`(A) \to \{B,I\} \to H`:          "H(B,I) + H(A,B,H,I) = H(A,B,I) + H(B,H,I)",
		"A/B/H/I":                        "H(B) + H(H) + H(A,B,H,I) = H(A,B) + H(B,H) + H(H,I)",
		"I(A;A) = H(A,A)":                "0 = 0",
		`H("x \"y\" #\\") <= H("A") + 0`: `H("x \"y\" #\\") <= H(A)`,
	} {
		if r, err := entropy.ParseRelation(text, names); err != nil || r.Text(names) != want {
			t.Errorf("%s: got %s, %v; want %s", text, r.Text(names), err, want)
		}
	}
}

func TestParseErrors(t *testing.T) {
	for text, want := range map[string]string{
		"":                       "expected H(…) or I(…) at the end",
		"H(A)":                   "expected +, -, <=, >= or =",
		"A -> B -> (H,I":         "expected )",
		"A -> B":                 "three parts",
		"H(A) <= ? H(B)":         "only the relation of",
		"H(A) <= 1":              "the constant 1",
		"2. H(A) >= 0":           "the number of a line",
		"H(A) < H(B)":            "strict",
		"H(AB) >= 0":             "did you mean A,B?",
		"H(a) >= 0":              "did you mean A?",
		"I(A,B) >= 0":            "expected ; between",
		"H(A;B) >= 0":            "expected )",
		"H() >= 0":               "expected a name",
		"H(A-B) >= 0":            "hyphen",
		"0 <= H(A) <= H(B)":      "the end of the relation",
		"1/0 H(A) >= 0":          "denominator is zero",
		"0,5 H(A) >= 0":          "not a comma",
		"1e99999 H(A) >= 0":      "exponent",
		`H("A) >= 0`:             "not closed",
		"H(A) H(B) >= 0":         "expected +, -",
		strings.Repeat("(", 500): "nested deeper",
	} {
		if _, err := entropy.ParseRelation(text, names); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.40s: got %v, want %q", text, err, want)
		}
	}
}

func TestAChainInAListGivesEachLink(t *testing.T) {
	list, err := entropy.ParseList("H(A) <= H(B)/2 ≤ H(H) = 0 # remark", names)
	testkit.Must(t, err)
	var got []string
	for _, r := range list.Relations {
		got = append(got, r.Text(names))
	}
	if text := strings.Join(got, "; "); text != "2 H(A) <= H(B); H(B) <= 2 H(H); H(H) = 0" {
		t.Error(text)
	}
}

func TestListErrorsGiveTheLine(t *testing.T) {
	if _, err := entropy.ParseList("# x\n\nH(A) >= 0\nH(A) >\n", nil); err == nil || !strings.HasPrefix(err.Error(), "line 4:") {
		t.Errorf("got %v", err)
	}
}

func TestBothNotationsReadBackAndAgreeExactly(t *testing.T) {
	testkit.Check(t, 500, func(t *rapid.T) {
		r := entropy.Relation{Equality: rapid.Bool().Draw(t, "equality")}
		for set, c := range rapid.MapOfN(rapid.IntRange(1, 63), rapid.Int64Range(-6, 6), 0, 14).Draw(t, "terms") {
			r.Terms = append(r.Terms, entropy.Term{Set: entropy.Set(set), Coefficient: big.NewInt(c)})
		}
		r = r.Normal()
		for _, text := range []string{r.Text(names), r.Short().Text(names)} {
			if back, err := entropy.ParseRelation(text, names); err != nil || back.Compare(r) != 0 {
				t.Fatalf("%s reads as %s, %v", text, back.Text(names), err)
			}
		}
		// Not merely proportional: the sums are the same.
		value := func(f entropy.Formula) (v int64) {
			h := func(s entropy.Set) int64 { return int64(s) * int64(s) * int64(s) % 1009 }
			for _, s := range f.Summands {
				m := h(s.A|s.Given) - h(s.Given)
				if s.B != 0 {
					m -= h(s.A|s.B|s.Given) - h(s.B|s.Given)
				}
				v += m * s.Coefficient.Int64()
			}
			return v
		}
		if value(r.Joint()) != value(r.Short()) {
			t.Fatalf("%s is not %s", r.Short().Text(names), r.Text(names))
		}
	})
}

func FuzzParseRelation(f *testing.F) {
	for _, seed := range []string{"I(A;B|H) <= 1/3 H(λ_1)", `2(H("x \"y\" #\\") − I(A:B:I))/7 ≥ 0 # c`, "1e-9*H(A,B|I) == 0", "A/B,I/H", `H(A \mid B) \leq ? H(A)`} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		bound, _ := entropy.ParseBound(text, names)
		r, err := entropy.ParseRelation(text, names)
		if err != nil {
			return
		} else if bound != nil {
			t.Fatal("it is both a bound and a relation")
		}
		for _, printed := range []string{r.Text(names), r.Short().Text(names)} {
			back, err := entropy.ParseRelation(printed, names)
			if err != nil && len(printed) > 10_000 {
				return // clearing denominators can pass the limit on one number
			}
			if err != nil || back.Compare(r) != 0 {
				t.Fatalf("%s reads back as %s, %v", printed, back.Text(names), err)
			}
		}
	})
}

func TestShortKeepsCoefficientsPastAMachineWord(t *testing.T) {
	for _, k := range []string{"1099511627775", "9223372036854775807", "18446744073709551617"} {
		r, err := entropy.ParseRelation(k+" I(A;B) <= H(H)", names)
		testkit.Must(t, err)
		if short := r.Short(); short.Relation().Compare(r) != 0 {
			t.Errorf("%s became %s", r.Text(names), short.Text(names))
		}
	}
}

func TestParseBound(t *testing.T) {
	for text, want := range map[string]string{
		"I(A;B) <= ? H(A)":     "[{1 -1} {2 -1} {3 1}] [{1 1}] false",
		"? H(A)/2 <= 1/3 H(B)": "[{2 2}] [{1 -3}] true",
	} {
		b, err := entropy.ParseBound(text, names)
		testkit.Must(t, err)
		if got := fmt.Sprint(b.Fixed, b.Scaled, b.Greatest); got != want {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
}
