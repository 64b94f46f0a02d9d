package main

import (
	"context"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/proof/checker"
	"github.com/causalent/causalent/internal/report"
)

type verifyFlags struct {
	limits
	list     string
	complete bool
}

func newVerify() *cobra.Command {
	var f verifyFlags
	cmd := &cobra.Command{
		Use:   "verify CERTIFICATE",
		Short: "Check a certificate, in integers and with none of the engines' code",
		Long: `Check that each line in a certificate follows from the system stated in it,
and that no line is missing. The exit code is 1 if the certificate is wrong.
That of a stopped run is "valid, not shown complete", with exit code 0 unless
--complete is given.`,
		Example: `  causalent run triangle --certificate triangle.json -o triangle.ineq
  causalent verify triangle.json --list triangle.ineq --complete`,
		Args: arguments("a CERTIFICATE"),
		RunE: func(cmd *cobra.Command, args []string) error { return f.run(cmd.Context(), args[0]) },
	}
	cmd.Flags().StringVar(&f.list, "list", "", "also check that `FILE` has exactly the certified lines")
	cmd.Flags().BoolVar(&f.complete, "complete", false, "exit with 1 unless the lines are shown to be complete")
	f.add(cmd)
	return cmd
}

func (f *verifyFlags) run(ctx context.Context, path string) error {
	f.impose(ctx)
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
	verdict := "valid and complete"
	if !complete {
		verdict = "valid, not shown complete"
	}
	text := fmt.Sprintf("The certificate has %s: %s.\n", report.Count(len(c.Lines), "line", "lines"), verdict)
	var differences []string
	if f.list != "" {
		if differences, err = listDifferences(c, f.list); err != nil {
			return err
		}
		if label := input.OneLine(input.Label(f.list)); len(differences) > 0 {
			text = fmt.Sprintf("%s does not have exactly the certified lines:\n  %s\n%s", label, strings.Join(differences, "\n  "), text)
		} else {
			text += label + " has exactly these lines.\n"
		}
	}
	return answer(emit("", []byte(text+c.Statement())), len(differences) == 0 && (complete || !f.complete))
}
