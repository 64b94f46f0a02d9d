package main

import (
	"bytes"
	"context"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/causalent/causalent/internal/format/input"
	"github.com/causalent/causalent/internal/proof/checker"
	"github.com/causalent/causalent/internal/report"
)

func newVerify() *cobra.Command {
	return &cobra.Command{
		Use:   "verify CERTIFICATE",
		Short: "Check a certificate, in integers and with none of the engines' code",
		Long: `Check that each line in a certificate follows from the system stated in it,
and that no line is missing. The exit code is 1 if the certificate is wrong.
That of a stopped run is "valid, not shown complete", with exit code 0.`,
		Example: `  causalent run triangle --certificate triangle.json
  causalent verify triangle.json`,
		Args: arguments("a CERTIFICATE"),
		RunE: func(cmd *cobra.Command, args []string) error { return verify(cmd.Context(), args[0]) },
	}
}

func verify(ctx context.Context, path string) error {
	data, err := input.ReadFile(path, checker.MaxSize)
	if err != nil {
		return err
	}
	c, err := checker.Read(input.Label(path), data)
	if err != nil {
		return err
	}
	complete, fault := checker.Check(ctx, c)
	if fault != nil && ctx.Err() != nil {
		return context.Cause(ctx)
	} else if fault != nil {
		return answer(emit("", fmt.Appendf(nil, "The certificate is wrong: %v.\n", fault)), false)
	}
	var b bytes.Buffer
	verdict := "valid and complete"
	if !complete {
		verdict = "valid, not shown complete"
	}
	fmt.Fprintf(&b, "The certificate has %s: %s.\n%s", report.Count(len(c.Lines), "line", "lines"), verdict, c.Statement())
	return emit("", b.Bytes())
}
