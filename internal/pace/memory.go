package pace

import (
	"os"
	"path"
	"strconv"
	"strings"
	"sync"

	"github.com/pbnjay/memory"
)

// DefaultBudget returns half the memory that this process may use.
var DefaultBudget = sync.OnceValue(func() int64 {
	total := int64(memory.TotalMemory())
	if total <= 0 {
		total = 8 << 30 // unknown, so assume a small machine
	}
	return min(total, groupLimit(total)) / 2
})

// groupLimit returns the lowest limit that Linux control groups, as containers
// and Slurm use them, put on this process, or fallback.
func groupLimit(fallback int64) int64 {
	groups, _ := os.ReadFile("/proc/self/cgroup") // absent on other systems
	for line := range strings.Lines(string(groups)) {
		fields := strings.SplitN(strings.TrimSpace(line), ":", 3)
		if len(fields) != 3 || !path.IsAbs(fields[2]) {
			continue
		}
		root, file := "/sys/fs/cgroup", "memory.max"
		if fields[1] == "memory" {
			root, file = "/sys/fs/cgroup/memory", "memory.limit_in_bytes"
		} else if fields[1] != "" {
			continue
		}
		for dir, last := fields[2], ""; dir != last; dir, last = path.Dir(dir), dir {
			text, _ := os.ReadFile(path.Join(root, dir, file))
			if limit, err := strconv.ParseInt(strings.TrimSpace(string(text)), 10, 64); err == nil && limit > 0 {
				fallback = min(fallback, limit)
			}
		}
	}
	return fallback
}
