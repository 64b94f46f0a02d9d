package report

import (
	"bytes"
	"fmt"

	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/proof/checker"
)

// Verification is the outcome of checking a certificate.
type Verification struct {
	Certificate *checker.Certificate
	// Fault is nil if every line is valid. Complete then says that none is missing.
	Fault    error
	Complete bool
	// List names a list that was held against the certificate, if there is one.
	List        string
	Differences []string
}

// Text writes the verdict, and then the system that it is about.
func (v Verification) Text() []byte {
	if v.Fault != nil {
		return fmt.Appendf(nil, "The certificate is wrong: %v.\n", v.Fault)
	}
	var b bytes.Buffer
	list := input.OneLine(v.List)
	if len(v.Differences) > 0 {
		fmt.Fprintf(&b, "%s does not have exactly the certified lines:\n", list)
	}
	for _, difference := range v.Differences {
		fmt.Fprintf(&b, "  %s\n", difference)
	}
	verdict := "valid and complete"
	if !v.Complete {
		verdict = "valid, not shown complete"
	}
	fmt.Fprintf(&b, "The certificate has %s: %s.\n", Count(v.Certificate.LineCount(), "line", "lines"), verdict)
	if list != "" && len(v.Differences) == 0 {
		fmt.Fprintf(&b, "%s has exactly these lines.\n", list)
	}
	b.WriteString(v.Certificate.Statement())
	return b.Bytes()
}

type verificationJSON struct {
	header
	Valid       bool     `json:"valid"`
	Complete    bool     `json:"complete"`
	Fault       string   `json:"fault,omitempty"`
	Lines       int      `json:"lines"`
	List        string   `json:"list,omitempty"`
	Differences []string `json:"differences"`
	Statement   string   `json:"statement,omitempty"`
}

// JSON writes the same for programs.
func (v Verification) JSON() []byte {
	doc := verificationJSON{
		header:      header{"causalent-verification", 1},
		Valid:       v.Fault == nil,
		Complete:    v.Fault == nil && v.Complete,
		Lines:       v.Certificate.LineCount(),
		List:        v.List,
		Differences: neverNull(v.Differences),
	}
	if doc.Valid {
		doc.Statement = v.Certificate.Statement()
	} else {
		doc.Fault = v.Fault.Error()
	}
	return encode(doc)
}
