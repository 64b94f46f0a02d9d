package task

import (
	"maps"
	"strconv"
	"strings"

	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/option"
	"github.com/causalent/causalent/internal/structure"
)

// setOutcomes overrules a spec's numbers of values. An entry is X=3 for one node, or 3
// for every observed node but the settings. Later entries win.
func setOutcomes(spec *structure.Spec, entries []string) error {
	outcomes := map[string]int{}
	maps.Copy(outcomes, spec.Outcomes)
	d := spec.Drawn()
	for _, entry := range entries {
		names := (spec.Origins(spec.Observed()) &^ d.SettingNodes()).Names(d.Names)
		number := entry
		if i := strings.LastIndex(entry, "="); i >= 0 {
			names = []string{strings.TrimSpace(input.Clean(entry[:i]))}
			number = entry[i+1:]
		}
		count, err := strconv.Atoi(strings.TrimSpace(number))
		if err != nil {
			return refuse(
				"%v takes a number for every node, or some as in X=3,A=2; not %s",
				option.Outcomes,
				input.Excerpt(entry),
			)
		}
		for _, name := range names {
			if err := spec.CheckOutcomes(name, count); err != nil {
				return input.At(option.Outcomes.String(), 0, err)
			}
			outcomes[name] = count
		}
	}
	if len(entries) > 0 {
		spec.Outcomes = outcomes
	}
	return nil
}
