package report

import (
	"bytes"
	"fmt"
	"strings"

	"github.com/causalent/causalent/internal/atlas"
	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/option"
	"github.com/causalent/causalent/internal/structure"
)

// AtlasEntry is a spec with its place in the atlas.
type AtlasEntry struct {
	atlas.Entry
	Spec     *structure.Spec
	Spelling option.Spelling
}

// Text writes the name, the cone, and the structures that share it.
func (e AtlasEntry) Text() []byte {
	var b bytes.Buffer
	fmt.Fprintf(&b, "%s is %s, with %s as A, B, C, D.\n%s\n", Title(e.Spec), e.Name, input.QuoteAll(e.Nodes, ", "), assumed(e.Spec))
	if e.ID == atlas.Unfinished {
		return append(b.Bytes(), "Its cone is not known: the computation did not finish.\n"...)
	}
	fmt.Fprintf(&b, "Its cone is %s: %s, %d of them causal, and %s. %s prints it.\n",
		e.ID, Count(e.Inequalities, "inequality", "inequalities"), e.Causal, Count(e.Equalities, "equality", "equalities"), e.Spelling.Text(option.Run.String()))
	if e.Open == 0 {
		fmt.Fprintf(&b, "For %s it is exact: all %d extreme rays have linear models.\n", e.Structures[0], e.Rays)
	} else {
		fmt.Fprintf(&b, "For %s, %d of its %d extreme rays are open.\n", e.Structures[0], e.Open, e.Rays)
	}
	fmt.Fprintf(&b, "Structures with this cone, up to relabelling (%d). They need not have the same distributions:\n  %s\n", len(e.Structures), strings.Join(e.Structures, "\n  "))
	return b.Bytes()
}

type atlasConeJSON struct {
	ID           string   `json:"id"`
	Equalities   int      `json:"equalities"`
	Inequalities int      `json:"inequalities"`
	Causal       int      `json:"causal"`
	Rays         int      `json:"rays"`
	Open         int      `json:"open"`
	Structures   []string `json:"structures"`
}

// JSON writes the same for programs.
func (e AtlasEntry) JSON() []byte {
	cone := new(atlasConeJSON(e.Cone))
	if e.ID == atlas.Unfinished {
		cone = nil
	}
	return encode(struct {
		header
		Name        string          `json:"name"`
		Nodes       []string        `json:"nodes"`
		Assumptions assumptionsJSON `json:"assumptions"`
		Cone        *atlasConeJSON  `json:"cone"`
	}{header{"causalent-atlas", 1}, e.Name, e.Nodes, assumptions(e.Spec), cone})
}
