// Command causalent computes the entropic inequalities of causal structures,
// exactly.
package main

import (
	"errors"
	"fmt"
	"os"

	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/file/save"
	"github.com/causalent/causalent/internal/option"
	"github.com/causalent/causalent/internal/project"
)

// Exit codes. Scripts depend on them.
const (
	exitDone     = 0
	exitNo       = 1
	exitUsage    = 2
	exitStopped  = 3
	exitInternal = 4
)

var (
	// errNo ends a command whose answer, already printed, is no.
	errNo = errors.New("the answer is no")
)

func main() { os.Exit(execute(os.Args[1:])) }

func execute(args []string) (code int) {
	s := newSupervisor()
	defer s.stop(nil)

	root, started := newRoot()
	root.SetArgs(shieldRelations(args))
	err := s.run(func() error {
		cmd, err := root.ExecuteContextC(s)
		if err != nil && !*started {
			return usageError(fmt.Sprintf("%v\nRun '%s --help' for usage.", err, cmd.CommandPath()))
		}
		return err
	})
	err = option.Flags.Error(err)
	code = exitCode(err)
	switch code {
	case exitUsage:
		fmt.Fprintf(os.Stderr, "causalent: %v\n", err)
	case exitStopped:
		fmt.Fprintf(os.Stderr, "causalent: stopped before the end: %v\n", err)
	case exitInternal:
		fmt.Fprintf(os.Stderr, "causalent: internal failure: %v\n", err)
	}
	return code
}

func exitCode(err error) int {
	var badInput *input.Error
	var badOutput *save.Error
	switch {
	case err == nil:
		return exitDone
	case errors.Is(err, errNo):
		return exitNo
	case errors.As(err, &badInput), errors.As(err, &badOutput), errors.Is(err, project.ErrOptions):
		return exitUsage
	case project.Stopped(err):
		return exitStopped
	}
	return exitInternal
}
