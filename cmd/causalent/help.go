package main

// How --help is laid out: the commands by task, and the flags from the everyday ones to the engine's.

import (
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// addCommands adds the commands in groups, in the order in which a new user needs them.
func addCommands(root *cobra.Command) {
	cobra.EnableCommandSorting = false
	group := func(title string, commands ...*cobra.Command) {
		root.AddGroup(&cobra.Group{ID: title, Title: title + ":"})
		for _, cmd := range commands {
			cmd.GroupID = title
		}
		root.AddCommand(commands...)
	}
	group("Find what a structure implies", newRun(), newImplications(), newPolytope())
	group("Answer one question", newCheck(), newBound(), newProve(), newCompare(), newVerify())
	group("Look up and draw structures", newList(), newShow(), newAtlas())
	group("Work on many structures", newEnumerate(), newBatch())
	group("Work with polyhedra and other tools", newProject(), newSystem())
	group("Repeat published results", newReproduce(), newExperiment())

	cobra.AddTemplateFunc("flagSections", flagSections)
	const plainFlags = "Flags:\n{{.LocalFlags.FlagUsages | trimTrailingWhitespaces}}"
	root.SetUsageTemplate(strings.Replace(root.UsageTemplate(), plainFlags, "{{flagSections .Flags}}", 1))
}

// flagSection has the flags that it names, and those whose help starts with its prefix.
type flagSection struct {
	title  string
	names  []string
	prefix string
}

// sections starts with that of a command's own flags, which takes all that no other does.
var sections = []flagSection{
	{title: "Flags"},
	{title: "Output", names: []string{"format", "notation", "output", "certificate", "quiet"}},
	{title: "Data", prefix: "for samples:", names: []string{
		"columns", "weight", "probabilities", "exact", "bins", "drop-missing",
	}},
	{title: "Assumptions", names: []string{"hide", "latents", "axioms", "literal"}},
	{title: "Time and memory", names: []string{"timeout", "search-time", "memory", "threads", "checkpoint"}},
	{title: "Slurm", prefix: "slurm:", names: []string{"slurm"}},
	{title: "Engine", prefix: "fm:", names: []string{"engine", "lp"}},
}

func (s flagSection) has(flag *pflag.Flag) bool {
	return slices.Contains(s.names, flag.Name) || s.prefix != "" && strings.HasPrefix(flag.Usage, s.prefix)
}

// flagSections writes the flags under their headings, each in the order in which the command added them.
func flagSections(flags *pflag.FlagSet) string {
	sets := make([]pflag.FlagSet, len(sections))
	flags.SortFlags = false
	flags.VisitAll(func(flag *pflag.Flag) {
		place := slices.IndexFunc(sections, func(s flagSection) bool { return s.has(flag) })
		sets[max(place, 0)].AddFlag(flag)
	})
	var out []string
	for i := range sets {
		if usages := strings.TrimRight(sets[i].FlagUsages(), "\n"); usages != "" {
			out = append(out, sections[i].title+":\n"+usages)
		}
	}
	return strings.Join(out, "\n\n")
}
