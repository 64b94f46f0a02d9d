package batch

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/causalent/causalent/internal/file/input"
)

var (
	// sbatch takes abbreviations, and -a after other letters.
	arrayOption = input.Pattern(`^(?:--ar(?:r|ra|ray)?(?:$|[= ])|(-[HOQsvW]*)a)(.*)$`)
	arrayValue  = input.Pattern(`^\[?([0-9,:-]+)\]?(%[0-9]{1,9})?$`)
	indexRange  = input.Pattern(`^([0-9]{1,9})(?:-([0-9]{1,9})(?::([0-9]{1,9}))?)?$`)
)

// splitExtra takes any --array out of the extra arguments, which the summary job
// gets too, and returns its limit on running tasks, such as %4.
func (a Array) splitExtra() (throttle string, rest []string, err error) {
	for i := 0; i < len(a.Extra); i++ {
		match := arrayOption().FindStringSubmatch(a.Extra[i])
		if match == nil {
			rest = append(rest, a.Extra[i])
			continue
		}
		// In -Ha1-4, the letters before the a are options of their own, and stay.
		letters, value := match[1], strings.TrimSpace(match[2])
		if len(letters) > 1 {
			rest = append(rest, letters)
		}
		if value == "" && i+1 < len(a.Extra) {
			i++
			value = a.Extra[i]
		}
		m := arrayValue().FindStringSubmatch(value)
		if m == nil || !covers(m[1], a.Tasks) {
			const complaint = "--array %q would miss shards: it must cover 1-%d, as in %v=--array=1-%[2]d%%4"
			return "", nil, input.Fault(fmt.Errorf(complaint, value, a.Tasks, sbatchArgOption))
		}
		throttle = m[2]
	}
	return throttle, rest, nil
}

// covers reports whether a list such as 1,2-8:2 has every index from 1 to tasks.
func covers(list string, tasks int) bool {
	seen := make([]bool, tasks+1)
	for part := range strings.SplitSeq(list, ",") {
		m := indexRange().FindStringSubmatch(part)
		if m == nil {
			return false
		}
		// The pattern admits only numbers that fit.
		first, _ := strconv.Atoi(m[1])
		last, _ := strconv.Atoi(cmp.Or(m[2], m[1]))
		step, _ := strconv.Atoi(cmp.Or(m[3], "1"))
		for i := first; step > 0 && i <= min(last, tasks); i += step {
			seen[i] = true
		}
	}
	return !slices.Contains(seen[1:], false)
}
