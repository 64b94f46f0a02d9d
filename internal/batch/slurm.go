package batch

import (
	"bytes"
	"context"
	"fmt"
	"os/exec"
	"regexp"
	"strings"

	"github.com/causalent/causalent/internal/format/input"
)

// Array is a batch split into the tasks of a Slurm job array, with a dependent
// job that gathers the summary.
type Array struct {
	Tasks, Cores             int // cores a task
	Partition, Time, Account string
	// Extra arguments go to sbatch as they are.
	Extra []string
	// Command runs the batch, given either --shard or --gather before Specs.
	Command, Specs []string
	Logs           string // a folder
}

// Option values go on #SBATCH lines, which have no sure way of quoting.
var plain = regexp.MustCompile(`^[A-Za-z0-9_.,:@+/=-]*$`)

// Validate reports a value that cannot be put into a script.
func (a Array) Validate() error {
	for _, o := range a.options() {
		if !plain.MatchString(o[1]) {
			return input.Fault(fmt.Errorf("--%s %q has a character that Slurm's option lines cannot carry", o[0], o[1]))
		}
	}
	return nil
}

func (a Array) options() [][2]string {
	return [][2]string{{"partition", a.Partition}, {"time", a.Time}, {"account", a.Account}}
}

// quote makes one word for the shell.
func quote(word string) string {
	if word != "" && plain.MatchString(word) {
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

func (a Array) script(directives []string, log, role string) string {
	var b strings.Builder
	b.WriteString("#!/bin/sh\n")
	for _, o := range a.options() {
		if o[1] != "" {
			directives = append(directives, o[0]+"="+o[1])
		}
	}
	// The shell opens the log, because Slurm gives % and \ in a path a meaning.
	for _, d := range append(directives, "output=/dev/null") {
		fmt.Fprintf(&b, "#SBATCH --%s\n", d)
	}
	fmt.Fprintf(&b, "mkdir -p %[1]s && exec >>%[1]s/\"slurm-%s.log\" 2>&1\n", quote(a.Logs), log)
	// With exec, Slurm's SIGTERM reaches the batch, which then saves its checkpoints.
	fmt.Fprintf(&b, "exec %s %s -- %s\n", quoteAll(a.Command), role, quoteAll(a.Specs))
	return b.String()
}

// TaskScript returns the script of the array.
func (a Array) TaskScript() string {
	return a.script([]string{"job-name=causalent", fmt.Sprintf("array=1-%d", a.Tasks), fmt.Sprintf("cpus-per-task=%d", a.Cores)},
		"${SLURM_ARRAY_JOB_ID}_$SLURM_ARRAY_TASK_ID", fmt.Sprintf(`--shard "$SLURM_ARRAY_TASK_ID/%d"`, a.Tasks))
}

// GatherScript returns the script that runs after it, however its tasks ended.
func (a Array) GatherScript() string {
	return a.script([]string{"job-name=causalent-summary"}, "$SLURM_JOB_ID", "--gather")
}

// Submit returns the numbers of the two jobs.
func (a Array) Submit(ctx context.Context) (array, gather string, err error) {
	if array, err = a.sbatch(ctx, a.TaskScript()); err != nil {
		return "", "", err
	}
	if gather, err = a.sbatch(ctx, a.GatherScript(), "--dependency=afterany:"+array); err != nil {
		err = input.Fault(fmt.Errorf("the array was submitted as job %s, but not its summary (each task writes one too): %s", array, err.Error()))
	}
	return array, gather, err
}

var jobNumber = regexp.MustCompile(`(?m)^([0-9]+)(?:;.*)?$`)

func (a Array) sbatch(ctx context.Context, script string, args ...string) (string, error) {
	cmd := exec.CommandContext(ctx, "sbatch", append(append([]string{"--parsable"}, a.Extra...), args...)...)
	var stderr bytes.Buffer
	cmd.Stdin, cmd.Stderr = strings.NewReader(script), &stderr
	out, err := cmd.Output()
	if err != nil {
		return "", input.Fault(fmt.Errorf("sbatch failed (--dry-run prints the script): %w %s", err, strings.TrimSpace(stderr.String())))
	}
	m := jobNumber.FindSubmatch(out)
	if m == nil {
		return "", input.Fault(fmt.Errorf("sbatch gave no job number: %s", input.Excerpt(string(out))))
	}
	return string(m[1]), nil
}
