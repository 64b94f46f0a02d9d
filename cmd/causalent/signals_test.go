package main

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/causalent/causalent/internal/testkit"
)

// Each input keeps its command in one phase for minutes, so the signal finds it
// there however slow the machine is.
func TestASignalStopsEveryPhase(t *testing.T) {
	testkit.Slow(t)
	testkit.Tool(t, "sh") // signals need a Unix
	w := newWorkspace(t)
	free := func(n int) (names []string) {
		for i := range n {
			names = append(names, fmt.Sprint("X", i))
		}
		w.write(fmt.Sprintf("free%d.toml", n), "variables = ['"+strings.Join(names, "','")+"']")
		return names
	}
	free(6)
	all := strings.Join(free(16), ",")
	w.write("wide.ineq", "H("+all+") <= H(X0)")
	w.write("long.ineq", strings.Repeat("I(X0;X1;X2;X3;X4;X5;X6;X7;X8;X9;X10;X11;X12;X13) >= 0\n", 100_000))
	w.write("data.csv", "A,B,C,D\n0,0,0,0\n1,1,0,1\n")
	w.write("dense.dag", "dag { {a b c d e f g h} <-> {x y}; {a b c d e f g h} -> m -> {x y p q r} }")
	w.write("wide.json", `{"format":"causalent-certificate","version":1,"structure":{"variables":["`+strings.ReplaceAll(all, ",", `","`)+
		`"],"keep":[1]},"lines":[],"generators":{"rays":[`+strings.Repeat("[0"+strings.Repeat(",0", 1<<16-1)+"],", 40)+"[0"+strings.Repeat(",0", 1<<16-1)+"]]}}")
	w.run("causalent", "system", "pairs", "-o", "pairs.ine")

	answers := regexp.MustCompile(`(?m)^(Yes|No|equal|subset|superset|incomparable)\b|Extreme rays|valid and complete|"complete": true|,done,| ok `)
	for phase, line := range map[string]string{
		"run, reading":            "run -",
		"run, building":           "run free16.toml",
		"run, projecting":         "run pairs --engine fm --format json --checkpoint saved --certificate stopped.json",
		"run, rays":               "run free6.toml --rays",
		"implications, reading":   "implications -",
		"implications, cones":     "implications dense.dag --up-to 6",
		"prove, reading":          "prove - H(A)>=0",
		"prove, building":         "prove free16.toml H(" + all + ")<=H(X0)",
		"compare, reading":        "compare long.ineq wide.ineq",
		"compare, projecting":     "compare pairs hub --engine fm",
		"compare, adding Shannon": "compare wide.ineq wide.ineq --with-shannon",
		"check, reading":          "check triangle -",
		"check, projecting":       "check pairs data.csv --engine fm",
		"polytope":                "polytope bell --outcomes X=5,Y=5",
		"bound, effect":           "bound iv P(Y=1|do(X=1)) --outcomes Z=8",
		"bound, entropy":          "bound ring7 H(A)",
		"verify, reading":         "verify -",
		"verify, checking":        "verify wide.json",
		"project, reading":        "project -",
		"project, projecting":     "project pairs.ine --engine fm --point",
		"system, reading":         "system -",
		"system, building":        "system free16.toml",
		"enumerate":               "enumerate --observed 6 --max-latent 3",
		"batch":                   "batch pairs --engine fm --out results",
		"reproduce":               "reproduce pairs --engine fm",
		"experiment":              "experiment --count 100000",
	} {
		t.Run(phase, func(t *testing.T) {
			t.Parallel()
			var stdout, stderr bytes.Buffer
			cmd := w.command("causalent", strings.Fields(line)...)
			cmd.Stdout, cmd.Stderr = &stdout, &stderr
			pipe, err := cmd.StdinPipe()
			testkit.Must(t, err)
			defer func() { _ = pipe.Close() }()
			testkit.Must(t, cmd.Start())
			time.Sleep(200 * time.Millisecond)
			testkit.Must(t, cmd.Process.Signal(syscall.SIGTERM))
			// On a slow machine the signal may come before the program has started.
			if _ = cmd.Wait(); cmd.ProcessState.ExitCode() < 0 && stdout.Len() == 0 {
				return
			}
			if text := stdout.String(); cmd.ProcessState.ExitCode() != exitStopped || answers.MatchString(text) {
				t.Errorf("exit code %d\n%.300s\n%s", cmd.ProcessState.ExitCode(), text, &stderr)
			} else if head, _, _ := strings.Cut(text, "\n"); strings.ContainsAny(head, "#*:") && !strings.Contains(head, "INCOMPLETE") && phase != "run, rays" {
				t.Errorf("the headline is %q", head)
			}
		})
	}
}

func TestASignalCutsACertificateShortButLeavesItTrue(t *testing.T) {
	testkit.Tool(t, "sh")
	w := newWorkspace(t)
	cmd := w.command("causalent", "run", "ring6", "--engine", "fm", "-o", "list", "--certificate", "proof.json")
	testkit.Must(t, cmd.Start())
	for tries := 0; tries < 60_000; tries++ {
		if _, err := os.Stat(filepath.Join(w.dir, "list")); err == nil {
			break
		}
		time.Sleep(2 * time.Millisecond)
	}
	_ = cmd.Process.Signal(syscall.SIGTERM) // it may have finished
	_ = cmd.Wait()
	want := map[int]string{exitDone: "valid and complete", exitStopped: "valid, not shown complete"}[cmd.ProcessState.ExitCode()]
	if got := w.run("causalent", "verify", "proof.json"); want == "" || !strings.Contains(got, want) {
		t.Errorf("exit code %d, and %s", cmd.ProcessState.ExitCode(), got)
	}
}

func TestAFilePastItsLimitIsNotRead(t *testing.T) {
	w := newWorkspace(t)
	w.write("vast.json", "")
	testkit.Must(t, os.Truncate(filepath.Join(w.dir, "vast.json"), 2<<30))
	if out, _ := w.command("causalent", "verify", "vast.json", "--memory", "20M").CombinedOutput(); !strings.Contains(string(out), "larger than the limit") {
		t.Errorf("got %s", out)
	}
}
