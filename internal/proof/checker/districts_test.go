package checker

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/causalent/causalent/internal/testkit"
)

// binaryGraph reads a graph as sketch does. Its capitals have two values, and the rest are latent.
func binaryGraph(variables, edges string, districts ...District) *Certificate {
	st := sketch(variables, edges)
	p := &Probabilities{Variables: st.Variables, Graph: *st.Graph, Districts: districts}
	for _, name := range st.Variables {
		size := 0
		if name == strings.ToUpper(name) {
			size = 2
		}
		p.Outcomes = append(p.Outcomes, size)
	}
	return &Certificate{Probabilities: p}
}

func lettered(nodes, given string) District {
	return District{Nodes: strings.Split(nodes, ""), Given: strings.Split(given, "")}
}

// atLeast0 says that a constant and a weight times each cell add up to at least 0.
func atLeast0(constant, cells int, weight func(cell int) int) Relation {
	row := Pairs{{Small(0), Small(int64(constant))}}
	for cell := range cells {
		row = append(row, [2]Number{Small(int64(1 + cell)), Small(int64(weight(cell)))})
	}
	return Relation{Row: slices.DeleteFunc(row, func(p [2]Number) bool { return p[1].sign() == 0 })}
}

func is0(constant, cells int, weight func(cell int) int) Relation {
	return Relation{Row: atLeast0(constant, cells, weight).Row, Equality: true}
}

func oneIf(condition bool) int {
	if condition {
		return 1
	}
	return 0
}

// simplices has the lines of any Q with four outcomes: first the sums, then the signs.
func simplices(contexts int) (lines []Relation) {
	for k := range contexts {
		lines = append(lines, is0(-1, 4*contexts, func(cell int) int { return oneIf(cell/4 == k) }))
	}
	for k := range 4 * contexts {
		lines = append(lines, atLeast0(0, 4*contexts, func(cell int) int { return oneIf(cell == k) }))
	}
	return lines
}

func permutation(cells int, to func(cell int) int) []int {
	p := make([]int, cells)
	for cell := range p {
		p[cell] = to(cell)
	}
	return p
}

// chsh has the cell 8x + 4y + 2a + b. Lines 21 to 24 are no-signalling, and 25 to 32 are CHSH.
func chsh() *Certificate {
	d := lettered("AB", "XY")
	d.Complete = true
	d.Lines = simplices(4)
	for k := range 2 {
		d.Lines = append(d.Lines,
			is0(0, 16, func(c int) int { return oneIf(c>>3 == k && c&2 == 0) * (1 - c>>2&1*2) }),
			is0(0, 16, func(c int) int { return oneIf(c>>2&1 == k && c&1 == 0) * (1 - c>>3*2) }))
	}
	// No strategy wins the game a + b = xy + αx + βy + γ in all four contexts.
	for game := range 8 {
		d.Lines = append(d.Lines, atLeast0(3, 16, func(c int) int {
			x, y, a, b := c>>3, c>>2&1, c>>1&1, c&1
			return -oneIf((a+b+x*y+game>>2*x+game>>1*y+game)%2 == 0)
		}))
	}
	d.Symmetries = [][]int{
		permutation(16, func(c int) int { return c ^ 8 }),
		permutation(16, func(c int) int { return c ^ c>>3<<1 }),
		permutation(16, func(c int) int { return c&10>>1 | c&5<<1 }),
	}
	return binaryGraph("XYABu", "XA YB uAB", d)
}

// pearl has the cell 4z + 2x + y. Lines 11 to 14 are Pearl's.
func pearl() *Certificate {
	d := lettered("XY", "Z")
	d.Complete = true
	d.Lines = simplices(2)
	for k := range 4 {
		d.Lines = append(d.Lines, atLeast0(1, 8, func(c int) int { return -oneIf(c == k || c == 4+k^1) }))
	}
	return binaryGraph("ZXYu", "ZX XY uXY", d)
}

// stratified adds to pearl a parent S of X and Y. Its cell is 8z + 4s + 2x + y, so the strata interleave.
func stratified() *Certificate {
	d := lettered("XY", "ZS")
	d.Complete = true
	d.Symmetries = [][]int{permutation(8, func(c int) int { return c ^ 4 })}
	for s := range int64(2) {
		for _, l := range first(pearl()).Lines {
			for i, pair := range l.Row {
				if cell := pair[0].word - 1; cell >= 0 {
					l.Row[i][0] = Small(1 + cell/4*8 + 4*s + cell%4)
				}
			}
			d.Lines = append(d.Lines, l)
		}
	}
	return binaryGraph("ZSXYu", "ZX SXY XY uXY", d)
}

func quantumCHSH() *Certificate {
	c := chsh()
	c.Probabilities.Quantum = []string{"u"}
	first(c).Lines = slices.DeleteFunc(first(c).Lines, func(r Relation) bool { return !r.Equality })
	return c
}

// verma has the cell 8a + 4c + 2b + d, and only its equalities.
func verma() *Certificate {
	d := lettered("BD", "AC")
	d.Lines = first(quantumCHSH()).Lines
	return binaryGraph("ABCDu", "AB BC CD uBD", d)
}

func first(c *Certificate) *District { return &c.Probabilities.Districts[0] }

func edited(c *Certificate, change func(p *Probabilities, d *District)) *Certificate {
	change(c.Probabilities, first(c))
	return c
}

// without drops the lines of some numbers, counted from 1.
func without(c *Certificate, from, to int) *Certificate {
	first(c).Lines = slices.Delete(first(c).Lines, from-1, to)
	return c
}

func TestVerdictsOnDistricts(t *testing.T) {
	for _, x := range []struct {
		name     string
		c        *Certificate
		complete bool
	}{
		{"the stored file", fixture(t, "v4-probabilities"), true},
		{"CHSH", chsh(), true},
		{"Pearl", pearl(), true},
		{"strata", stratified(), true},
		{"a quantum source", quantumCHSH(), true},
		{"no claim", verma(), false},
		{"repeated lines", edited(chsh(), func(_ *Probabilities, d *District) {
			d.Lines = slices.Concat(d.Lines, d.Lines, []Relation{{}, {Equality: true}})
		}), true},
		{"a quantum node with one child", edited(pearl(), func(p *Probabilities, _ *District) {
			p.Variables, p.Outcomes, p.Quantum = append(p.Variables, "q"), append(p.Outcomes, 0), []string{"q"}
			p.Graph.Edges = append(p.Graph.Edges, []string{"q", "X"})
		}), true},
		{"a district that peels into single nodes", binaryGraph("ABu", "uAB"), true},
		{"a missing district", edited(pearl(), func(p *Probabilities, _ *District) {
			other := binaryGraph("ZXYuABv", "ZX XY uXY YA AB vAB").Probabilities
			p.Variables, p.Graph, p.Outcomes = other.Variables, other.Graph, other.Outcomes
		}), false},
	} {
		data, err := x.c.JSON()
		testkit.Must(t, err)
		if complete, err := Check(context.Background(), parse(t, string(data))); complete != x.complete || err != nil {
			t.Errorf("%s: complete %v, %v", x.name, complete, err)
		}
	}
}

func TestFalseClaimsAboutDistrictsAreRefused(t *testing.T) {
	const (
		noInequality = "completeness: an inequality is missing"
		noEquality   = "completeness: an equality is missing"
		noDistrict   = "its nodes are not those of a district of two or more"
		notCells     = "symmetry 1 is not a permutation of the 16 cells of a stratum"
		noPermuting  = "symmetry 1 does not permute the strategies"
	)
	withSymmetry := func(to []int) *Certificate {
		return edited(chsh(), func(_ *Probabilities, d *District) { d.Symmetries = [][]int{to} })
	}
	withOutcomes := func(sizes ...int) *Certificate {
		return edited(chsh(), func(p *Probabilities, d *District) {
			p.Outcomes, d.Lines, d.Symmetries = sizes, nil, nil
		})
	}
	for _, x := range []struct {
		name string
		c    *Certificate
		want string
	}{
		{"a lower bound for CHSH", edited(chsh(), func(_ *Probabilities, d *District) {
			d.Lines[24].Row[0][1] = Small(2)
		}), "line 25 fails on a strategy"},
		{"a facet as an equality", edited(pearl(), func(_ *Probabilities, d *District) {
			d.Lines[13].Equality = true
		}), "line 14 fails on a strategy"},
		{"a negative constant", edited(pearl(), func(_ *Probabilities, d *District) {
			d.Lines = append(d.Lines, Relation{Row: Pairs{{Small(0), minusOne}}})
		}), "line 15 fails on a strategy"},
		{"a false line in the second stratum", edited(stratified(), func(_ *Probabilities, d *District) {
			d.Lines[27].Equality = true
		}), "line 28 fails on a strategy"},
		{"an edge that lets A signal", binaryGraph("XYABu", "XA YB AB uAB", *first(chsh())),
			"symmetry 2 does not permute the strategies"},
		{"no CHSH", without(chsh(), 25, 32), noInequality},
		{"one of Pearl's missing", without(pearl(), 14, 14), noInequality},
		{"no inequality", without(pearl(), 3, 14), noInequality},
		{"no Pearl in the second stratum", without(stratified(), 25, 28), noInequality},
		{"an empty stratum", without(stratified(), 15, 28), noEquality},
		{"one CHSH missing", without(chsh(), 32, 32), "completeness: " + errImageMissing.Error()},
		{"an equality missing", without(chsh(), 24, 24), noEquality},
		{"a quantum equality missing", without(quantumCHSH(), 8, 8), noEquality},
		{"an equality twice in place of another", edited(quantumCHSH(), func(_ *Probabilities, d *District) {
			d.Lines[7] = d.Lines[6]
		}), noEquality},
		{"flipping A by the far setting", withSymmetry(permutation(16, func(c int) int { return c ^ c&4>>1 })),
			noPermuting},
		{"merging cells", withSymmetry(make([]int, 16)), notCells},
		{"too few cells", withSymmetry([]int{1, 0}), notCells},
		{"inequalities for a quantum source", edited(chsh(), func(p *Probabilities, _ *District) {
			p.Quantum = []string{"u"}
		}), "line 5 is an inequality, which a quantum cause need not obey"},
		{"a quantum source behind a latent node",
			edited(binaryGraph("XYABuq", "XA YB quA uB", *first(chsh())), func(p *Probabilities, _ *District) {
				p.Quantum = []string{"q"}
			}), "line 5 is an inequality, which a quantum cause need not obey"},
		{"a line across strata", edited(stratified(), func(_ *Probabilities, d *District) {
			d.Lines[2].Row = Pairs{{Small(1), one}, {Small(5), one}}
		}), "line 3 does not lie within one stratum"},
		{"a column past the cells", edited(pearl(), func(_ *Probabilities, d *District) {
			d.Lines[2].Row[0][0] = Small(9)
		}), "line 3 has an unknown column"},
		{"part of a district", binaryGraph("XYZABCuv", "XA YB ZC uAB vBC", lettered("AB", "XY")), noDistrict},
		{"a face that peels", binaryGraph("XABu", "XA uAB", lettered("AB", "X")), noDistrict},
		{"a single node", binaryGraph("XA", "XA", lettered("A", "X")), noDistrict},
		{"a node twice", binaryGraph("XYABu", "XA YB uAB", lettered("ABA", "XY")), noDistrict},
		{"a latent node", binaryGraph("XYABu", "XA YB uAB", lettered("ABu", "XY")), noDistrict},
		{"a parent left out", binaryGraph("XYABu", "XA YB uAB", lettered("AB", "X")), "its given nodes must be {X,Y}"},
		{"a child first", binaryGraph("ZXYu", "ZX XY uXY", lettered("YX", "Z")), "its nodes are not in a causal order"},
		{"a descendant first", binaryGraph("ABCDu", "AB BC CD uBD", lettered("DB", "AC")),
			"its nodes are not in a causal order"},
		{"too many cells", withOutcomes(2, 2, 2, 1<<30, 0), "it has more than 16384 cells"},
		{"too many strategies", withOutcomes(2, 1, 257, 1, 0), errStrategies.Error()},
	} {
		complete, err := Check(context.Background(), x.c)
		if want := "district 1: " + x.want; complete || err == nil || err.Error() != want {
			t.Errorf("%s: got complete %v and error %v, want %q", x.name, complete, err, want)
		}
	}
}

func TestBadStatementsOfProbabilitiesAreRefused(t *testing.T) {
	const (
		variables = "it needs from 1 to 32 variables"
		notLatent = " is quantum, and is not a latent variable"
		outcomes  = "its outcomes are not a count for each variable"
	)
	for _, x := range []struct {
		change func(*Certificate)
		want   string
	}{
		{func(c *Certificate) { c.Structure = &Structure{} }, errNotAlone.Error()},
		{func(c *Certificate) { c.Polyhedron = &Polyhedron{} }, errNotAlone.Error()},
		{func(c *Certificate) { c.Lines = []Line{{}} }, errNotAlone.Error()},
		{func(c *Certificate) { c.Symmetries = [][]int{{}} }, errNotAlone.Error()},
		{func(c *Certificate) { c.Elimination = &Elimination{} }, errNotAlone.Error()},
		{func(c *Certificate) { c.Generators = &Generators{} }, errNotAlone.Error()},
		{func(c *Certificate) { c.Probabilities.Variables = nil }, variables},
		{func(c *Certificate) { c.Probabilities.Variables = make([]string, 33) }, variables},
		{func(c *Certificate) { c.Probabilities.Variables[0] = "X" }, errSameName.Error()},
		{func(c *Certificate) { c.Probabilities.Outcomes = nil }, outcomes},
		{func(c *Certificate) { c.Probabilities.Outcomes[0] = -1 }, outcomes},
		{func(c *Certificate) { c.Probabilities.Graph.Edges[0][0] = "Y" }, "the graph has a cycle"},
		{func(c *Certificate) { c.Probabilities.Quantum = []string{"X"} }, `"X"` + notLatent},
		{func(c *Certificate) { c.Probabilities.Quantum = []string{"q"} }, `"q"` + notLatent},
		{func(c *Certificate) {
			c.Probabilities.Districts = slices.Repeat(c.Probabilities.Districts, 2)
		}, "district 2: it is listed twice"},
	} {
		c := pearl()
		x.change(c)
		if complete, err := Check(context.Background(), c); complete || err == nil || err.Error() != x.want {
			t.Errorf("got complete %v and error %v, want %q", complete, err, x.want)
		}
		if text := c.Statement(); text != "" {
			t.Errorf("in spite of %q, it states\n%s", x.want, text)
		}
	}
}

func TestProbabilitiesNeedVersion4AndHaveNoList(t *testing.T) {
	c := chsh()
	data, err := c.JSON()
	testkit.Must(t, err)
	_, err = Read("c", []byte(strings.Replace(string(data), `"version":4`, `"version":3`, 1)))
	if err == nil || !strings.Contains(err.Error(), "needs version 4") {
		t.Errorf("got %v", err)
	}
	if _, err := c.List(); err == nil || !strings.Contains(err.Error(), "cannot be held against a list") {
		t.Errorf("got %v", err)
	}
	if c.LineCount() != 32 {
		t.Errorf("%d lines", c.LineCount())
	}
}

func TestTheLimitOnInequalitiesTimesStrategies(t *testing.T) {
	m := &mixtures{strategies: make([]strategy, 1<<14)}
	err := m.checkInequalities(quotient{}, make([]form, 1<<14+1), nil)
	if err == nil || err.Error() != "a stratum has more than 268435456 inequalities times strategies" {
		t.Errorf("got %v", err)
	}
}

func TestACheckOfDistrictsStops(t *testing.T) {
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	if _, err := Check(ctx, chsh()); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestStatementsOfProbabilities(t *testing.T) {
	const want = `  variables: Z, X, Y, u
  edges:     [Z -> X, X -> Y, u -> X, u -> Y]
  outcomes:  Z = 2, X = 2, Y = 2
  latent:    u
  district:  Q(X,Y|Z)
  strategy:  a choice of the functions X(Z), Y(X)
  claim:     the lines hold for the mixtures of strategies, and for nothing else
  scope:     one latent cause reaches all the nodes, so the mixtures are exact
`
	if got := pearl().Statement(); got != want {
		t.Errorf("got\n%s", got)
	}
	triangle := binaryGraph("ABCuvw", "uAB vBC wAC", lettered("ABC", ""))
	for want, c := range map[string]*Certificate{
		"quantum:   u\n":                     quantumCHSH(),
		"the lines span the equalities":      quantumCHSH(),
		"a cause is quantum":                 quantumCHSH(),
		"some may be missing":                verma(),
		"Q(A,B,C)\n":                         triangle,
		"so the mixtures are an outer bound": triangle,
		"left out:  the district {X,Y}\n":    binaryGraph("ZXYu", "ZX XY uXY"),
		"all are single nodes":               binaryGraph("ABu", "uAB"),
	} {
		if got := c.Statement(); !strings.Contains(got, want) {
			t.Errorf("no %q in\n%s", want, got)
		}
	}
}

// The oracle tries every table for A and for B, in the graph X → A → B ← Y.
func TestStrategiesAreThoseOfAllTables(t *testing.T) {
	testkit.Check(t, 20, func(t *rapid.T) {
		size := func(name string, most int) int { return rapid.IntRange(1, most).Draw(t, name) }
		xs, ys, as, bs := size("X", 3), size("Y", 2), size("A", 3), size("B", 2)
		want := map[string]bool{}
		for _, a := range allTables(xs, as) {
			for _, b := range allTables(as*ys, bs) {
				var cells []int
				for k := range xs * ys {
					x, y := k/ys, k%ys
					cells = append(cells, (k*as+a[x])*bs+b[a[x]*ys+y])
				}
				want[fmt.Sprint(cells)] = true
			}
		}

		c := binaryGraph("XYABu", "XA AB YB uAB", lettered("AB", "XY"))
		c.Probabilities.Outcomes = []int{xs, ys, as, bs, 0}
		n, err := readNetwork(c)
		testkit.Must(t, err)
		cells, err := newRadix([]int{0, 1, 2, 3}, n.sizes)
		testkit.Must(t, err)
		strategies, err := n.strategies(context.Background(), n.listed[0], cells)
		testkit.Must(t, err)
		var got []string
		for _, s := range strategies {
			got = append(got, fmt.Sprint(s))
		}
		if slices.Sort(got); !slices.Equal(got, slices.Sorted(maps.Keys(want))) {
			t.Fatalf("got %v, want %v", got, want)
		}
	})
}

func allTables(inputs, values int) (tables [][]int) {
	if inputs == 0 {
		return [][]int{nil}
	}
	for _, table := range allTables(inputs-1, values) {
		for value := range values {
			tables = append(tables, slices.Concat(table, []int{value}))
		}
	}
	return tables
}

// The cube's dual has many facets for each vertex.
func TestNoFacetIsMissedFromTheirSide(t *testing.T) {
	m := &mixtures{ctx: context.Background()}
	vertices, facets := cube(10)
	check := func(facets side) error {
		span, bounds := keepExtreme(vertices, facets) // for the vertices' tight lists
		return m.checkSides(bounds, span, 11)
	}
	testkit.Must(t, check(facets))
	if err := check(side{members: facets.members[1:]}); err == nil || err.Error() != "an inequality is missing" {
		t.Errorf("got %v", err)
	}
}
