package main

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/causalent/causalent/internal/batch"
)

// These flags are spent on the submission; all others go to the tasks.
var submissionFlags = []string{"out", "threads", "slurm", "partition", "time", "account", "sbatch-arg", "dry-run"}

// submit sends the batch to Slurm. All paths are made absolute, and must be the
// same on the cluster's nodes.
func (f *batchFlags) submit(cmd *cobra.Command, args []string, jobs []batch.Job, shown *progress) error {
	a := f.array
	a.Tasks = min(a.Tasks, len(jobs))
	if err := a.Validate(); err != nil {
		return err
	}
	program, err := os.Executable()
	if err != nil {
		return err
	}
	out, err := filepath.Abs(f.out)
	if err != nil {
		return err
	}
	a.Cores = max(f.options.Threads, 1)
	a.Logs = filepath.Join(out, batch.StateFolder)
	a.Command = []string{program, "batch", "--out", out, "--threads", strconv.Itoa(a.Cores)}
	cmd.Flags().Visit(func(flag *pflag.Flag) {
		if !slices.Contains(submissionFlags, flag.Name) {
			a.Command = append(a.Command, "--"+flag.Name+"="+flag.Value.String())
		}
	})
	for _, arg := range args {
		if _, err := os.Stat(arg); err == nil {
			if arg, err = filepath.Abs(arg); err != nil {
				return err
			}
		}
		a.Specs = append(a.Specs, arg)
	}
	if f.dryRun {
		shown.note("a second job, with --gather in place of --shard, would follow the array")
		return emit("", []byte(a.TaskScript()))
	}
	if strings.Contains(program, "go-build") && filepath.Base(filepath.Dir(program)) == "exe" {
		return usageError(
			"this program was started by 'go run' and will be deleted; use 'go install ./cmd/causalent' first",
		)
	}
	// The summary lists every spec from the start.
	folder, err := batch.Open(out)
	if err == nil {
		_, err = folder.Run(cmd.Context(), jobs, batch.Settings{Shards: 1, Prepare: f.prepare})
	}
	if err != nil {
		return err
	}
	array, gather, err := a.Submit(cmd.Context())
	if err != nil {
		return err
	}
	return emit("", fmt.Appendf(nil, "Submitted the array as job %s, and its summary as job %s.\n", array, gather))
}
