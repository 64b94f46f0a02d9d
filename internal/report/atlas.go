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
	fmt.Fprintf(&b, "%s is %s, with %s as A, B, C, D.\n", Title(e.Spec), e.Name, input.QuoteAll(e.Nodes, ", "))
	fmt.Fprintln(&b, assumed(e.Spec))
	if e.ID == atlas.Unfinished {
		return append(b.Bytes(), "Its cone is not known: the computation did not finish.\n"...)
	}
	fmt.Fprintf(&b, "Its cone is %s: %s, %d of them causal, and %s. %s prints it.\n",
		e.ID, Count(e.Inequalities, "inequality", "inequalities"), e.Causal,
		Count(e.Equalities, "equality", "equalities"), e.Spelling.Text(option.Run.String()))
	// Models were sought for the first structure alone, so the claim names it.
	if e.Open == 0 {
		fmt.Fprintf(&b, "For %s it is exact: all %d extreme rays have linear models.\n", e.Structures[0], e.Rays)
	} else {
		fmt.Fprintf(&b, "For %s, %d of its %d extreme rays are open.\n", e.Structures[0], e.Open, e.Rays)
	}
	fmt.Fprintf(&b, "Structures with this cone, up to relabelling (%d). ", len(e.Structures))
	fmt.Fprintf(&b, "They need not have the same distributions:\n  %s\n", strings.Join(e.Structures, "\n  "))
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

type atlasJSON struct {
	header
	Name        string          `json:"name"`
	Nodes       []string        `json:"nodes"`
	Assumptions assumptionsJSON `json:"assumptions"`
	Cone        *atlasConeJSON  `json:"cone"` // null if it is not known
}

// JSON writes the same for programs.
func (e AtlasEntry) JSON() []byte {
	doc := atlasJSON{
		header:      header{"causalent-atlas", 1},
		Name:        e.Name,
		Nodes:       e.Nodes,
		Assumptions: assumptions(e.Spec),
	}
	if e.ID != atlas.Unfinished {
		doc.Cone = new(atlasConeJSON(e.Cone))
	}
	return encode(doc)
}
