package pace

import (
	"cmp"
	"os"
	"path"
	"strconv"
	"strings"
	"sync"

	"github.com/pbnjay/memory"
)

// DefaultBudget returns half the memory that this process may use.
var DefaultBudget = sync.OnceValue(defaultBudget)

func defaultBudget() int64 {
	total := int64(memory.TotalMemory())
	if total <= 0 {
		total = 8 << 30 // unknown, so assume a small machine
	}
	return min(slurmLimit(total), groupLimit(total)) / 2
}

// slurmLimit returns the memory that a Slurm job has on this node, if that is
// less than fallback. Not every cluster enforces it through control groups.
// Slurm states it in megabytes, for the node or for each CPU, and 0 means no limit.
// If both are set, the lower counts.
func slurmLimit(fallback int64) int64 {
	cpus := cmp.Or(count("SLURM_CPUS_ON_NODE"), count("SLURM_CPUS_PER_TASK"), 1)
	for _, megabytes := range []int64{count("SLURM_MEM_PER_NODE"), count("SLURM_MEM_PER_CPU") * cpus} {
		if megabytes > 0 && megabytes <= fallback>>20 {
			fallback = megabytes << 20
		}
	}
	return fallback
}

// count returns a variable's number, or 0. Two of them multiply without overflow.
func count(variable string) int64 {
	n, err := strconv.ParseInt(os.Getenv(variable), 10, 32)
	if err != nil {
		return 0
	}
	return max(n, 0)
}

// groupLimit returns the lowest limit that Linux control groups, as containers
// and Slurm use them, put on this process, or fallback.
func groupLimit(fallback int64) int64 {
	groups, _ := os.ReadFile("/proc/self/cgroup") // absent on other systems
	for line := range strings.Lines(string(groups)) {
		fields := strings.SplitN(strings.TrimSpace(line), ":", 3)
		if len(fields) != 3 || !path.IsAbs(fields[2]) {
			continue
		}
		// Version 2 of the groups names no controller, and version 1 has one for memory.
		root, file := "/sys/fs/cgroup", "memory.max"
		if fields[1] == "memory" {
			root, file = "/sys/fs/cgroup/memory", "memory.limit_in_bytes"
		} else if fields[1] != "" {
			continue
		}
		// The limit of each enclosing group holds too.
		for dir, last := fields[2], ""; dir != last; dir, last = path.Dir(dir), dir {
			text, _ := os.ReadFile(path.Join(root, dir, file))
			if limit, err := strconv.ParseInt(strings.TrimSpace(string(text)), 10, 64); err == nil && limit > 0 {
				fallback = min(fallback, limit)
			}
		}
	}
	return fallback
}
