package task

import (
	"context"

	"github.com/causalent/causalent/internal/proof/checker"
	"github.com/causalent/causalent/internal/report"
)

// VerifyRequest asks whether a certificate is right.
type VerifyRequest struct {
	Certificate Source
	// List, unless empty, must have exactly the certified lines.
	List Source
	// Complete demands that the lines be shown complete, and not only valid.
	Complete bool
}

// VerifyResult is the checker's verdict.
type VerifyResult struct {
	Verification report.Verification
	needComplete bool
}

// Verify checks a certificate, with none of the engines' code.
func (w *Work) Verify(r VerifyRequest) (*VerifyResult, error) {
	data, err := r.Certificate.read(checker.MaxSize)
	if err != nil {
		return nil, err
	}
	c, err := checker.Read(r.Certificate.label(), data)
	if err != nil {
		return nil, err
	}

	w.announce("checking the certificate")
	v := report.Verification{Certificate: c}
	v.Complete, v.Fault = checker.Check(w.ctx, c)
	// A check that was cut short has found no fault.
	if v.Fault != nil && w.ctx.Err() != nil {
		return nil, context.Cause(w.ctx)
	}
	if v.Fault == nil && !r.List.empty() {
		v.List = r.List.label()
		v.Differences, err = listDifferences(c, r.List)
		if err != nil {
			return nil, err
		}
	}
	return &VerifyResult{Verification: v, needComplete: r.Complete}, nil
}

// Yes says that the certificate is right, and shows all that was demanded.
func (r *VerifyResult) Yes() bool {
	v := r.Verification
	return v.Fault == nil && len(v.Differences) == 0 && (v.Complete || !r.needComplete)
}

// Report writes the verdict as Text or JSON.
func (r *VerifyResult) Report(format Format) ([]byte, error) {
	return writers{Text: r.Verification.Text, JSON: r.Verification.JSON}.write(format, Text)
}
