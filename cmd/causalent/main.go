// Command causalent computes the entropic inequalities of causal structures,
// exactly.
package main

import (
	"errors"
	"fmt"
	"os"

	"github.com/causalent/causalent/internal/option"
	"github.com/causalent/causalent/internal/task"
)

// Exit codes. Scripts depend on them.
const (
	exitDone     = 0
	exitNo       = 1
	exitUsage    = 2
	exitStopped  = 3
	exitInternal = 4
)

// errNo ends a command whose answer, already printed, is no.
var errNo = errors.New("the answer is no")

func main() { os.Exit(execute(os.Args[1:])) }

func execute(args []string) (code int) {
	s := newSupervisor()
	defer s.stop(nil)

	root, started := newRoot()
	if len(args) > 0 && args[0] == parentFlag {
		s.parent, args = new(parent), args[1:]
		root.AddCommand(newDraw())
	}
	root.SetArgs(shieldRelations(args))
	err := s.run(func() error {
		if s.parent != nil {
			if err := s.parent.listen(s.stop); err != nil {
				return err
			}
		}
		cmd, err := root.ExecuteContextC(s)
		switch {
		case err == nil || *started:
			return err
		case s.parent != nil:
			return usageError(err.Error())
		}
		return usageError(fmt.Sprintf("%v\nRun '%s --help' for usage.", err, cmd.CommandPath()))
	})
	err = option.Flags.Error(err)
	code = exitCode(err)
	if s.parent != nil {
		s.parent.tellEnd(code, err)
		return code
	}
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
	switch {
	case err == nil:
		return exitDone
	case errors.Is(err, errNo):
		return exitNo
	case task.BadInput(err):
		return exitUsage
	case task.Stopped(err):
		return exitStopped
	}
	return exitInternal
}
