package main

import (
	"errors"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/task"
)

// addHide adds the flag that every command with a spec has.
func addHide(cmd *cobra.Command, hidden *task.Hidden) {
	cmd.Flags().Var((*nameList)(hidden), "hide", "take these nodes as latent, whatever the spec says")
	// This fails only for a flag that is missing or added twice.
	_ = cmd.RegisterFlagCompletionFunc("hide", completeNodes)
}

// nameList is a flag for names with commas between them. A name that has a comma goes in double quotes.
type nameList []string

func (l *nameList) String() string { return input.QuoteAll(*l, ",") }

func (*nameList) Type() string { return "NAME,…" }

func (l *nameList) Set(text string) error {
	s := input.Scanner{Rest: input.Clean(text)}
	for more := true; more; {
		var name string
		if s.Take(`"`) {
			var err error
			if name, err = s.Quoted(); err != nil {
				return err
			}
			if more = s.Take(","); !more && !s.Done() {
				return s.Expected("a comma")
			}
		} else {
			name, s.Rest, more = strings.Cut(s.Rest, ",")
		}
		if name = strings.TrimSpace(name); name == "" {
			return errors.New("a name is empty")
		}
		*l = append(*l, name)
	}
	return nil
}

// completeNodes offers the observed nodes of the first spec, after the names that are typed already.
func completeNodes(_ *cobra.Command, args []string, typed string) ([]cobra.Completion, cobra.ShellCompDirective) {
	if len(args) == 0 || args[0] == input.Stdin {
		return nil, cobra.ShellCompDirectiveNoFileComp
	}
	// To read a pipe would use it up, or hang the shell.
	if info, err := os.Stat(args[0]); err == nil && !info.Mode().IsRegular() {
		return nil, cobra.ShellCompDirectiveNoFileComp
	}
	var names []cobra.Completion
	before := typed[:strings.LastIndex(typed, ",")+1]
	for _, node := range task.Hideable(task.Source{Name: args[0]}) {
		if name := before + input.Quote(node); strings.HasPrefix(name, typed) {
			names = append(names, name)
		}
	}
	return names, cobra.ShellCompDirectiveNoFileComp
}
