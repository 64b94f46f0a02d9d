package batch

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"os/exec"
	"slices"
	"strings"

	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/option"
)

// Array is a batch split into the tasks of a Slurm job array, with a dependent
// job that gathers the summary.
type Array struct {
	Tasks, Cores             int // cores a task
	Partition, Time, Account string
	// Extra arguments go to sbatch as they are, but for --array, which only throttles.
	Extra []string
	// Command runs the batch, given either --shard or --gather before Specs.
	Command, Specs []string
	Logs           string // a folder
}

// The options that only Slurm's messages mention.
const (
	slurmOption     option.Name = "slurm"
	gatherOption    option.Name = "gather"
	dryRunOption    option.Name = "dry-run"
	sbatchArgOption option.Name = "sbatch-arg"
)

// Option values go on #SBATCH lines, which have no sure way of quoting.
var plain = input.Pattern(`^[A-Za-z0-9_.,:@+/=-]*$`)

// Validate reports a value that cannot be put into a script, or an --array that
// would miss shards.
func (a Array) Validate() error {
	for _, o := range a.options() {
		if !plain().MatchString(o.value) {
			const complaint = "%v %q has a character that Slurm's option lines cannot carry"
			return input.Fault(fmt.Errorf(complaint, option.Name(o.name), o.value))
		}
	}
	_, _, err := a.splitExtra()
	return err
}

// sbatchOption has the same name here as in sbatch.
type sbatchOption struct{ name, value string }

func (a Array) options() []sbatchOption {
	return []sbatchOption{{"partition", a.Partition}, {"time", a.Time}, {"account", a.Account}}
}

// quote makes one word for the shell.
func quote(word string) string {
	if word != "" && plain().MatchString(word) {
		return word
	}
	return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
}

func quoteAll(words []string) string {
	quoted := make([]string, len(words))
	for i, word := range words {
		quoted[i] = quote(word)
	}
	return strings.Join(quoted, " ")
}

// directives returns a job's own options, and then those of both jobs.
func (a Array) directives(own ...string) []string {
	for _, o := range a.options() {
		if o.value != "" {
			own = append(own, o.name+"="+o.value)
		}
	}
	// The shell opens the log, because Slurm gives % and \ in a path a meaning.
	return append(own, "output=/dev/null")
}

func (a Array) taskDirectives() []string {
	throttle, _, _ := a.splitExtra() // Validate reports the error
	indices := fmt.Sprintf("array=1-%d%s", a.Tasks, throttle)
	return a.directives("job-name=causalent", indices, fmt.Sprintf("cpus-per-task=%d", a.Cores))
}

func (a Array) gatherDirectives() []string { return a.directives("job-name=causalent-summary") }

// script returns a job that runs the batch with the arguments in role. The shell expands role and log.
func (a Array) script(directives []string, log, role string) string {
	var b strings.Builder
	b.WriteString("#!/bin/sh\n")
	for _, d := range directives {
		fmt.Fprintf(&b, "#SBATCH --%s\n", d)
	}
	fmt.Fprintf(&b, "mkdir -p %[1]s && exec >>%[1]s/\"slurm-%s.log\" 2>&1\n", quote(a.Logs), log)
	// With exec, Slurm's SIGTERM reaches the batch, which then saves its checkpoints.
	fmt.Fprintf(&b, "exec %s %s -- %s\n", quoteAll(a.Command), role, quoteAll(a.Specs))
	return b.String()
}

// TaskScript returns the script of the array.
func (a Array) TaskScript() string {
	// Outside Slurm no summary job follows, so the script writes the summary itself.
	return a.script(a.taskDirectives(), "${SLURM_ARRAY_JOB_ID}_$SLURM_ARRAY_TASK_ID",
		fmt.Sprintf(`--shard "$SLURM_ARRAY_TASK_ID/%d" ${SLURM_ARRAY_JOB_ID:+--no-summary}`, a.Tasks))
}

// GatherScript returns the script that runs after it, however its tasks ended.
func (a Array) GatherScript() string {
	return a.script(a.gatherDirectives(), "$SLURM_JOB_ID", "--gather")
}

// Submit returns the numbers of the two jobs.
func (a Array) Submit(ctx context.Context) (array, gather string, err error) {
	array, err = a.sbatch(ctx, a.TaskScript(), a.taskDirectives())
	if err != nil {
		if tooLarge().MatchString(err.Error()) {
			const advice = "%s; an array of %d tasks is probably over this cluster's limit: " +
				"keep %v below MaxArraySize and within any max_array_tasks (see 'scontrol show config'); " +
				"fewer tasks still run every spec"
			err = input.Fault(fmt.Errorf(advice, err.Error(), a.Tasks, slurmOption))
		}
		return "", "", err
	}
	gather, err = a.sbatch(ctx, a.GatherScript(), a.gatherDirectives(), "--dependency=afterany:"+array)
	if err != nil {
		const advice = "the array was submitted as job %s, but not its summary " +
			"(when the tasks have ended, run the batch with %v in place of the Slurm flags): %s"
		return array, "", input.Fault(fmt.Errorf(advice, array, gatherOption, err.Error()))
	}
	return array, gather, nil
}

var (
	jobNumber = input.Pattern(`(?m)^([0-9]+)(?:;.*)?$`)
	tooLarge  = input.Pattern(`Invalid job array specification|MaxArraySize`)
)

// sbatch submits a script, and returns the number of its job.
func (a Array) sbatch(ctx context.Context, script string, directives []string, last ...string) (string, error) {
	_, extra, err := a.splitExtra()
	if err != nil {
		return "", err
	}
	// SBATCH_* variables beat a script's lines, but not the command line. So the
	// directives are repeated there, before the user's extra arguments, which beat both.
	args := []string{"--parsable"}
	for _, d := range directives {
		args = append(args, "--"+d)
	}
	cmd := exec.CommandContext(ctx, "sbatch", slices.Concat(args, extra, last)...)
	// No option says that the summary job is not an array.
	cmd.Env = slices.DeleteFunc(os.Environ(), func(variable string) bool {
		return strings.HasPrefix(variable, "SBATCH_ARRAY_INX=")
	})
	var stderr bytes.Buffer
	cmd.Stdin = strings.NewReader(script)
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	if err != nil {
		said := strings.TrimSpace(stderr.String())
		return "", input.Fault(fmt.Errorf("sbatch failed (%v prints the script): %w %s", dryRunOption, err, said))
	}
	m := jobNumber().FindSubmatch(out)
	if m == nil {
		return "", input.Fault(fmt.Errorf("sbatch gave no job number: %s", input.Excerpt(string(out))))
	}
	return string(m[1]), nil
}
