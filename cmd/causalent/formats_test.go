package main

import (
	"encoding/csv"
	"encoding/json"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/causalent/causalent/internal/testkit"
)

// oddNames would be a formula, code or a macro if a format let them through.
const oddNames = `name = 'a (*) b *) Quit[] (* \:002a) \input{x} 100% λ'
observed = ["I", '=1+1', '"];Quit[];*)\', '\input{x} λ𐐷']
edges = [["I", "=1+1"], ["=1+1", '"];Quit[];*)\'], ["U", "=1+1"], ["U", '"];Quit[];*)\'], ["U", '\input{x} λ𐐷']]
latent = ["U"]
`

const longNames = `dag {
maternal_education_in_years -> household_income_at_birth
household_income_at_birth -> WWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWW
household_income_at_birth <-> WWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWW
WWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWW -> "systolic blood pressure at the age of forty, in mm of mercury"
"systolic blood pressure at the age of forty, in mm of mercury" -> 中文名字很长
}`

// sum has a coefficient for each unknown, which is its names with a line break after each. The constant's is "".
type sum map[string]int

// listed is a list as the sums that are at least 0, and those that are 0.
type listed struct{ inequalities, equalities []sum }

func (l listed) equal(other listed) bool {
	return slices.EqualFunc(l.inequalities, other.inequalities, maps.Equal) &&
		slices.EqualFunc(l.equalities, other.equalities, maps.Equal)
}

func unknown(names []string) string { return strings.Join(names, "\n") + "\n" }

// fromJSON reads a cone or a polytope, and returns a cone's coordinates too.
func fromJSON(t *testing.T, text string) (l listed, coordinates [][]string) {
	type relations []struct {
		Constant int
		Terms    []struct {
			Coefficient int
			Variables   []string
			Values      map[string]int
		}
	}
	type part struct {
		Nodes, Given             []string
		Equalities, Inequalities relations
	}
	var doc struct {
		part
		Districts   []part
		Coordinates [][]string
	}
	testkit.Must(t, json.Unmarshal([]byte(text), &doc))
	for _, p := range append(doc.Districts, doc.part) {
		sums := func(list relations) (out []sum) {
			for _, r := range list {
				s := sum{}
				if r.Constant != 0 {
					s[""] = r.Constant
				}
				for _, term := range r.Terms {
					names := term.Variables
					for _, node := range slices.Concat(p.Nodes, p.Given) {
						names = append(names, node, strconv.Itoa(term.Values[node]))
					}
					s[unknown(names)] = term.Coefficient
				}
				out = append(out, s)
			}
			return out
		}
		l.inequalities = append(l.inequalities, sums(p.Inequalities)...)
		l.equalities = append(l.equalities, sums(p.Equalities)...)
	}
	return l, doc.Coordinates
}

var (
	wolframToken  = regexp.MustCompile(`^(?:\s+|"(?:[ !#-\[\]-~]|\\["\\]|\\:[0-9a-f]{4}|\\\|[0-9a-f]{6})*"|[0-9]+|Pdo\[|[HP]\[|->|[<>=]=|[]{},+*])`)
	wolframEscape = strings.NewReplacer(`\\`, `\\`, `\:`, `\u`, `\|`, `\U00`)
)

// wolframTokens drops the comments, which nest, and fails on all that a list of relations has no need of.
func wolframTokens(t *testing.T, text string) (tokens []string) {
	for depth := 0; text != "" || depth > 0; {
		token := wolframToken.FindString(text)
		switch {
		case strings.HasPrefix(text, "(*"):
			depth, token = depth+1, "(*"
		case depth > 0 && strings.HasPrefix(text, "*)"):
			depth, token = depth-1, "*)"
		case depth > 0 && text != "" && !strings.HasPrefix(text, `\:002`):
			token = text[:1]
		case token == "":
			t.Fatalf("this is no part of a list: %.80q", text)
		case strings.TrimSpace(token) != "":
			tokens = append(tokens, token)
		}
		text = text[len(token):]
	}
	return tokens
}

func fromWolfram(t *testing.T, text string) (l listed) {
	tokens := wolframTokens(t, text)
	next := func() string {
		token := tokens[0]
		tokens = tokens[1:]
		return token
	}
	// side adds its terms to s, and returns the token after them.
	side := func(s sum, sign int) string {
		for {
			coefficient, key, token := 1, "", next()
			if n, err := strconv.Atoi(token); err == nil {
				if coefficient = n; tokens[0] == "*" {
					next()
					token = next()
				}
			}
			for strings.HasSuffix(token, "[") && tokens[0] != "]" {
				if inner := next(); inner[0] == '"' {
					name, err := strconv.Unquote(wolframEscape.Replace(inner))
					testkit.Must(t, err)
					key += name + "\n"
				} else if inner == "->" {
					key += next() + "\n"
				}
			}
			if key != "" {
				next()
			}
			if coefficient != 0 {
				s[key] += sign * coefficient
			}
			if after := next(); after != "+" {
				return after
			}
		}
	}
	end := next()
	for more := end == "{"; more; more = end == "," {
		s := sum{}
		relation := side(s, 1)
		end = side(s, -1)
		switch relation {
		case "==":
			l.equalities = append(l.equalities, s)
		case "<=":
			l.inequalities = append(l.inequalities, s.negated())
		case ">=":
			l.inequalities = append(l.inequalities, s)
		}
	}
	if end != "}" || len(tokens) > 0 {
		t.Fatalf("the list ends with %s %q", end, tokens)
	}
	return l
}

func (s sum) negated() sum {
	out := sum{}
	for key, coefficient := range s {
		out[key] = -coefficient
	}
	return out
}

func TestMathematicaHasTheRelationsOfTheJSON(t *testing.T) {
	w := newWorkspace(t)
	w.write("odd.toml", oddNames)
	for _, args := range [][]string{
		{"run", "odd.toml", "--classes"}, {"implications", "odd.toml"}, {"polytope", "odd.toml", "--classes"},
		{"run", "triangle", "--rays", "--notation", "i"},
	} {
		want, _ := fromJSON(t, w.run("causalent", append(args, "--format", "json")...))
		text := w.run("causalent", append(args, "--format", "mathematica")...)
		if got := fromWolfram(t, text); len(want.inequalities) == 0 || !got.equal(want) {
			t.Errorf("%q gives\n%s\nwant %v", args, text, want)
		}
	}
}

func TestCSVHasTheRelationsOfTheJSON(t *testing.T) {
	w := newWorkspace(t)
	w.write("odd.toml", oddNames)
	want, coordinates := fromJSON(t, w.run("causalent", "run", "odd.toml", "--format", "json"))
	for _, s := range want.equalities {
		want.inequalities = append(want.inequalities, s, s.negated())
	}
	rows, err := csv.NewReader(strings.NewReader(w.run("causalent", "run", "odd.toml", "--format", "csv"))).ReadAll()
	testkit.Must(t, err)
	if slices.ContainsFunc(rows[0], func(cell string) bool { return !strings.HasPrefix(cell, "H(") }) {
		t.Errorf("the header is %q", rows[0])
	}
	var got []sum
	for _, row := range rows[1:] {
		s := sum{}
		for k, cell := range row {
			if cell != "0" {
				s[unknown(coordinates[k])], err = strconv.Atoi(cell)
				testkit.Must(t, err)
			}
		}
		got = append(got, s)
	}
	if len(want.equalities) == 0 || !slices.EqualFunc(got, want.inequalities, maps.Equal) {
		t.Errorf("got %v\nwant %v", got, want)
	}
}

func TestAlignFitsTwoColumns(t *testing.T) {
	testkit.Slow(t)
	pdflatex, pdftotext := testkit.Tool(t, "pdflatex"), testkit.Tool(t, "pdftotext")
	w := newWorkspace(t)
	w.write("odd.toml", oddNames)
	w.write("long.dagitty", longNames)
	fragments := [][]string{
		{"polytope", "bell3322"}, {"polytope", "long.dagitty"}, {"polytope", "odd.toml", "--classes"},
		{"polytope", "iv", "--outcomes", "Z=4,X=3"},
	}
	for _, notation := range []string{"h", "i"} {
		for _, args := range [][]string{
			{"run", "triangle", "--rays"}, {"run", "ring5"}, {"run", "hub", "--classes"}, {"run", "bell22-classical"},
			{"run", "long.dagitty"}, {"implications", "long.dagitty"}, {"run", "odd.toml"},
		} {
			fragments = append(fragments, append(args, "--notation", notation))
		}
	}
	var body strings.Builder
	for i, args := range fragments {
		w.run("causalent", append(args, "--format", "align", "-o", fmt.Sprint("list", i, ".tex"))...)
		fmt.Fprintf(&body, "Some text.\n\\input{list%d}\n", i)
	}

	// A column is narrower on A4 paper.
	for _, options := range []string{"twocolumn", "twocolumn,a4paper"} {
		w.write("paper.tex", `\documentclass[`+options+`]{article}\usepackage{amsmath}\begin{document}`+body.String()+`\end{document}`)
		log := w.run(pdflatex, "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "paper.tex")
		if at := strings.Index(log, "Overfull"); at >= 0 {
			t.Errorf("a line runs over with %s:\n%.2000s", options, log[max(0, at-200):])
		}
	}
	if !strings.Contains(w.run(pdftotext, "paper.pdf", "-"), `\input{x}`) {
		t.Error("a name is not printed as text")
	}
}

func TestComparisonCompiles(t *testing.T) {
	testkit.Slow(t)
	pdflatex := testkit.Tool(t, "pdflatex")
	w := newWorkspace(t)
	w.write("odd_%.toml", oddNames)
	w.write("list.ineq", "H(I) <= 0")
	for _, sides := range [][]string{{"odd_%.toml", "list.ineq"}, {"triangle", "--latents=classical,quantum"}} {
		w.run("causalent", "compare", sides[0], sides[1], "--format", "latex", "-o", "out.tex")
		log := w.run(pdflatex, "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "out.tex")
		if strings.Contains(log, "Overfull") {
			t.Errorf("%q runs off the page:\n%s", sides, log)
		}
	}
}
