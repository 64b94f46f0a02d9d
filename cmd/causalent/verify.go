package main

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/causalent/causalent/internal/task"
)

type verifyFlags struct {
	limits
	request task.VerifyRequest
	out     outputFlags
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
	cmd.Flags().StringVar(&f.request.List.Name, "list", "", "also check that `FILE` has exactly the certified lines")
	cmd.Flags().BoolVar(&f.request.Complete, "complete", false, "exit with 1 unless the lines are shown to be complete")
	f.out.add(cmd, task.Text, task.JSON)
	f.add(cmd)
	return cmd
}

func (f *verifyFlags) run(ctx context.Context, path string) error {
	j, err := f.begin(ctx, []string{path, f.request.List.Name}, f.out.path)
	if err != nil {
		return err
	}
	defer j.end()
	f.request.Certificate = j.source(path, nil)
	f.request.List = j.source(f.request.List.Name, nil)
	result, err := j.Verify(f.request)
	if err != nil {
		return err
	}
	return j.conclude(result, f.out, nil)
}
