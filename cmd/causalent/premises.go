package main

import (
	"strings"

	"github.com/spf13/cobra"

	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/structure/axiom"
	"github.com/causalent/causalent/internal/task"
)

// addPremises adds the flags that change what is assumed of a spec.
func addPremises(cmd *cobra.Command, p *task.Premises) {
	flags := cmd.Flags()
	flags.BoolVar(&p.Literal, "literal", false, "use the graph as written, without the normal form")
	addLatents(cmd, p)
	flags.Var((*axiomList)(&p.Axioms), "axioms", "also assume zhang-yeung, dfz, ingleton or your own inequality")
}

func addLatents(cmd *cobra.Command, p *task.Premises) {
	cmd.Flags().
		StringVar(&p.Latents, "latents", "", "make all latent nodes `classical|quantum`, whatever the spec says")
}

// axiomList is a flag whose entries are divided by the commas outside brackets.
type axiomList []string

func (l *axiomList) String() string { return strings.Join(*l, ",") }

func (*axiomList) Type() string { return "NAME,…" }

func (l *axiomList) Set(text string) error {
	for _, entry := range splitOutsideBrackets(text) {
		entry = strings.TrimSpace(input.Clean(entry))
		if _, err := axiom.Read(entry); err != nil {
			return err
		}
		*l = append(*l, entry)
	}
	return nil
}

func splitOutsideBrackets(text string) (entries []string) {
	depth, start := 0, 0
	for i, r := range text {
		switch {
		case r == '(':
			depth++
		case r == ')':
			depth--
		case r == ',' && depth <= 0:
			entries = append(entries, text[start:i])
			start = i + 1
		}
	}
	return append(entries, text[start:])
}
