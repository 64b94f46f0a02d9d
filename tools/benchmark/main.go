// Command benchmark times causalent as whole processes, beside its baselines,
// and prints the tables of docs/internals/performance.md. Run it from the repository:
//
//	go run ./tools/benchmark [SUITE...]
package main

import (
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
)

// suite prints one table.
type suite struct {
	name string
	run  func(*bench) error
}

func main() {
	runs := flag.Int("runs", 5, "runs of each quick command; the median is reported")
	samples := flag.String("samples", "../shared",
		"the `folder` of inputs that are not shipped; rows that need it are left out without it")
	inner := flag.String("inner", "", "binaries of inner for the suite peer, as `PATH[,PATH]`; the best time counts")
	release := flag.String("release", "", "the `PATH` of an earlier release's binary, for the suite release")
	normaliz := flag.String("normaliz", "", "the `PATH` of Normaliz, for the suite vertices")
	panda := flag.String("panda", "", "the `PATH` of PANDA, for the suite vertices")
	flag.Parse()
	peers := strings.FieldsFunc(*inner, func(r rune) bool { return r == ',' })
	b := &bench{
		runs:     max(*runs, 1),
		samples:  *samples,
		inner:    peers,
		normaliz: *normaliz,
		panda:    *panda,
		release:  *release,
	}
	if err := run(flag.Args(), b); err != nil {
		fmt.Fprintln(os.Stderr, "benchmark:", err)
		os.Exit(1)
	}
}

func run(names []string, b *bench) error {
	for _, name := range names {
		if !slices.ContainsFunc(suites, func(s suite) bool { return s.name == name }) {
			return fmt.Errorf("there is no suite %q", name)
		}
	}
	dir, err := os.MkdirTemp("", "causalent-benchmark")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(dir) }()
	b.dir = dir
	b.binary, err = b.build("")
	if err != nil {
		return err
	}
	fmt.Printf("%s, %s/%s, %d cores\n", runtime.Version(), runtime.GOOS, runtime.GOARCH, runtime.NumCPU())
	for _, s := range suites {
		if len(names) == 0 || slices.Contains(names, s.name) {
			fmt.Printf("\n## %s\n\n", s.name)
			if err := s.run(b); err != nil {
				return err
			}
		}
	}
	return nil
}

// build compiles the command with a build tag and returns its path.
func (b *bench) build(tag string) (string, error) {
	binary := filepath.Join(b.dir, "causalent"+tag+".exe")
	out, err := exec.Command("go", "build", "-tags="+tag, "-o", binary, "./cmd/causalent").CombinedOutput()
	if err != nil {
		return "", fmt.Errorf("go build: %w\n%s", err, out)
	}
	return binary, nil
}
