package checker_test

import (
	"context"
	"os"
	"testing"

	"github.com/causalent/causalent/internal/proof/checker"
	"github.com/causalent/causalent/internal/testkit"
)

func TestAQuantumCertificateCannotBeBent(t *testing.T) {
	data, err := os.ReadFile("testdata/causality-quantum-v3.json")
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
		"monotone part":   eachProof(func(p *checker.Proof) { p.Shannon = append(p.Shannon, [4]checker.Number{n(32), n(0), n(64), n(0)}) }),
		"rival copies":    eachProof(func(p *checker.Proof) { p.Shannon = append(p.Shannon, [4]checker.Number{n(8), n(16), n(0), n(0)}) }),
		"a part twice":    eachProof(func(p *checker.Proof) { p.Weak = append(p.Weak, [4]checker.Number{n(32), n(64), n(64), n(0)}) }),
		"unread input":    eachProof(func(p *checker.Proof) { p.Processing = append(p.Processing, [4]checker.Number{n(3), n(1), n(0), n(0)}) }),
		"a descendant":    eachProof(func(p *checker.Proof) { p.Processing = append(p.Processing, [4]checker.Number{n(0), n(2), n(0), n(0)}) }),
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
