package main

import (
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/causalent/causalent/internal/testkit"
)

// killRepeatedly kills the command at some seeded moments, and then lets it
// finish. The result must not depend on where the kills land.
func (w workspace) killRepeatedly(kills int, longest time.Duration, args ...string) string {
	rng := rand.New(rand.NewPCG(1, 2))
	for range kills {
		cmd := w.command("causalent", args...)
		testkit.Must(w, cmd.Start())
		time.Sleep(time.Duration(rng.Int64N(int64(longest))))
		_ = cmd.Process.Kill()
		if _ = cmd.Wait(); cmd.ProcessState.ExitCode() > exitNo {
			w.Fatalf("a restart ended with code %d", cmd.ProcessState.ExitCode())
		}
	}
	return w.run("causalent", args...)
}

func TestAKilledRunResumes(t *testing.T) {
	testkit.Slow(t)
	if testing.Short() {
		t.Skip("it takes several seconds")
	}
	w := newWorkspace(t)
	for name, engine := range map[string]string{"seven17": "fm", "bell3-14d": "hull"} {
		if got := w.killRepeatedly(4, 300*time.Millisecond, "run", name, "--engine", engine, "--checkpoint", name+".saved"); got != w.run("causalent", "run", name) {
			t.Errorf("%s gives\n%s", name, got)
		}
	}
}

var seconds = regexp.MustCompile(`,done,[0-9.]+,`)

// results returns a batch folder's lists and summary, without the times.
func (w workspace) results(dir string) string {
	text := seconds.ReplaceAllString(w.read(dir+"/summary.csv"), ",done,,")
	files, _ := filepath.Glob(filepath.Join(w.dir, dir, "*.ineq"))
	for _, f := range files {
		text += w.read(filepath.Join(dir, filepath.Base(f)))
	}
	return text
}

func TestKilledAndShardedBatchesEndTheSame(t *testing.T) {
	testkit.Slow(t)
	w := newWorkspace(t)
	w.run("causalent", "enumerate", "--observed", "3", "--out", "specs")
	w.run("causalent", "batch", "specs", "seven06", "--out", "plain")
	want := w.results("plain")
	if strings.Count(want, ",done,") != 47 {
		t.Fatal(want)
	}

	w.killRepeatedly(12, 60*time.Millisecond, "batch", "specs", "seven06", "--out", "killed")
	var shards []*exec.Cmd
	for i := range 4 {
		shards = append(shards, w.command("causalent", "batch", "specs", "seven06", "--out", "shared", "--shard", fmt.Sprintf("%d/4", i+1)))
		testkit.Must(t, shards[i].Start())
	}
	for _, shard := range shards {
		testkit.Must(t, shard.Wait())
	}
	for _, dir := range []string{"killed", "shared"} {
		if got := w.results(dir); got != want {
			t.Errorf("%s:\n%s", dir, got)
		}
	}
}

func TestSIGTERMSavesTheRun(t *testing.T) {
	testkit.Tool(t, "sh") // signals need a Unix
	w := newWorkspace(t)
	cmd := w.command("causalent", "run", "pairs", "--checkpoint", "saved", "-o", "partial")
	testkit.Must(t, cmd.Start())
	for tries := 0; tries < 6000; tries++ {
		if _, err := os.Stat(filepath.Join(w.dir, "saved")); err == nil {
			break
		}
		time.Sleep(10 * time.Millisecond)
	}
	testkit.Must(t, os.Remove(filepath.Join(w.dir, "saved")))
	testkit.Must(t, cmd.Process.Signal(syscall.SIGTERM))
	if _ = cmd.Wait(); cmd.ProcessState.ExitCode() != exitStopped || !strings.HasPrefix(w.read("partial"), "# INCOMPLETE") || w.read("saved") == "" {
		t.Errorf("exit code %d", cmd.ProcessState.ExitCode())
	}
}

// A limit on the size of files fails a write half way, as a full disk does.
func TestAFailedWriteHarmsNothing(t *testing.T) {
	shell := testkit.Tool(t, "sh")
	w := newWorkspace(t)
	w.run("causalent", "run", "bell", "-o", "out", "--checkpoint", "saved")
	w.run("causalent", "batch", "bell", "--out", "results")
	before := w.read("out") + w.read("saved") + w.read("results/bell.ineq")
	for _, line := range []string{"run ring4 -o out", "run pairs --checkpoint other", "batch bell ring4 --out results"} {
		cmd := w.command(shell, "-c", "ulimit -f 1; trap '' XFSZ; exec causalent "+line)
		if out, _ := cmd.CombinedOutput(); cmd.ProcessState.ExitCode() != exitUsage || !strings.Contains(string(out), "cannot write") {
			t.Errorf("%s: %.2000s", line, out)
		}
	}
	litter, _ := filepath.Glob(filepath.Join(w.dir, ".causalent-*"))
	if w.read("out")+w.read("saved")+w.read("results/bell.ineq") != before || len(litter) > 0 {
		t.Errorf("earlier files changed, or %v is left", litter)
	}
}

// The script is run by a shell here, and by a real Slurm in CI.
func TestSlurmScriptSurvivesAwkwardPaths(t *testing.T) {
	shell := testkit.Tool(t, "sh")
	w := newWorkspace(t)
	const specs, out = `it's "my" $HOME`, "a `b` \\c %j"
	w.run("causalent", "enumerate", "--observed", "2", "--out", specs)
	script := w.run("causalent", "batch", specs, "--out", out, "--slurm", "2", "--partition", "short", "--time", "1:00:00", "--account", "q-lab",
		"--timeout", "1m", "--memory", "1.5G", "--dry-run")
	for _, line := range []string{"--array=1-2", "--partition=short", "--time=1:00:00", "--account=q-lab"} {
		if !strings.Contains(script, "\n#SBATCH "+line+"\n") {
			t.Errorf("no %s in\n%s", line, script)
		}
	}
	w.write("task", script)
	for task := range 2 {
		w.run(shell, "-c", fmt.Sprintf("cd / && SLURM_ARRAY_TASK_ID=%d sh \"$0\"", task+1), filepath.Join(w.dir, "task"))
	}
	if got := w.read(out + "/summary.csv"); strings.Count(got, ",done,") != 4 {
		t.Error(got)
	}
}
