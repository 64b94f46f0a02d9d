package checker_test

import (
	"context"
	"os"
	"testing"

	"github.com/causalent/causalent/internal/proof/checker"
	"github.com/causalent/causalent/internal/testkit"
)

func TestAQuantumCertificateCannotBeBent(t *testing.T) {
	data, err := os.ReadFile("testdata/v3-quantum.json")
	testkit.Must(t, err)
	eachProof := func(change func(*checker.Proof)) func(*checker.Certificate) {
		return func(c *checker.Certificate) {
			for _, l := range c.Lines {
				if l.Proof != nil {
					change(l.Proof)
				}
			}
		}
	}
	// The systems are X0, X1, M, Y_0, Y_1, L_M and L_Y. A step of weight 0 changes no sum.
	n := checker.Small
	for name, change := range map[string]func(*checker.Certificate){
		"nothing":         func(*checker.Certificate) {},
		"classical":       func(c *checker.Certificate) { c.Structure.Quantum = nil },
		"no alternatives": func(c *checker.Certificate) { c.Structure.Alternatives = nil },
		"monotone part": eachProof(func(p *checker.Proof) {
			p.Shannon = append(p.Shannon, [4]checker.Number{n(32), n(0), n(64), n(0)})
		}),
		"rival copies": eachProof(func(p *checker.Proof) {
			p.Shannon = append(p.Shannon, [4]checker.Number{n(8), n(16), n(0), n(0)})
		}),
		"a part twice": eachProof(func(p *checker.Proof) {
			p.Weak = append(p.Weak, [4]checker.Number{n(32), n(64), n(64), n(0)})
		}),
		"unread input": eachProof(func(p *checker.Proof) {
			p.Processing = append(p.Processing, [4]checker.Number{n(3), n(1), n(0), n(0)})
		}),
		"a descendant": eachProof(func(p *checker.Proof) {
			p.Processing = append(p.Processing, [4]checker.Number{n(0), n(2), n(0), n(0)})
		}),
		"d-separation": eachProof(func(p *checker.Proof) {
			p.Separations = append(p.Separations, [4]checker.Number{n(1), n(32), n(0), n(0)})
		}),
	} {
		c, err := checker.Read("", data)
		testkit.Must(t, err)
		change(c)
		if complete, err := checker.Check(context.Background(), c); (err == nil && complete) != (name == "nothing") {
			t.Errorf("%s: complete %v, %v", name, complete, err)
		}
	}
}

func TestACertificateWithAxiomsCannotBeBent(t *testing.T) {
	data, err := os.ReadFile("testdata/v3-axioms.json")
	testkit.Must(t, err)
	use := func(instance checker.Instance) func(*checker.Certificate) {
		return func(c *checker.Certificate) { c.Lines[0].Proof.Axioms = append(c.Lines[0].Proof.Axioms, instance) }
	}
	for name, change := range map[string]func(*checker.Certificate){
		"nothing":       use(checker.Instance{Axiom: 1, Sets: []int{1, 6}}),
		"overlap":       use(checker.Instance{Axiom: 1, Sets: []int{3, 6}}),
		"empty set":     use(checker.Instance{Axiom: 1, Sets: []int{0, 6}}),
		"unknown axiom": use(checker.Instance{Axiom: 2, Sets: []int{1, 6}}),
		"no axioms":     func(c *checker.Certificate) { c.Structure.Axioms = nil },
		"a further axiom": func(c *checker.Certificate) {
			c.Structure.Axioms = append(c.Structure.Axioms,
				checker.Axiom{Letters: 1, Row: checker.Pairs{{checker.Small(1), checker.Small(-1)}}})
		},
		"an early copy": func(c *checker.Certificate) { c.Structure.Copies[0].Over = 16 },
		"a symmetry":    func(c *checker.Certificate) { c.Symmetries = [][]int{{1, 0, 2, 3}} },
	} {
		c, err := checker.Read("", data)
		testkit.Must(t, err)
		change(c)
		if complete, err := checker.Check(context.Background(), c); (err == nil && complete) != (name == "nothing") {
			t.Errorf("%s: complete %v, %v", name, complete, err)
		}
	}
}
