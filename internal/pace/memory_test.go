package pace

import "testing"

func TestTheBudgetIsHalfOfWhatSlurmGrants(t *testing.T) {
	budget := func(node, cpu, cpus string) int64 {
		t.Setenv("SLURM_MEM_PER_NODE", node)
		t.Setenv("SLURM_MEM_PER_CPU", cpu)
		t.Setenv("SLURM_CPUS_ON_NODE", cpus)
		t.Setenv("SLURM_CPUS_PER_TASK", "")
		return defaultBudget()
	}
	free := budget("", "", "")
	for values, want := range map[[3]string]int64{
		{"100", "", "4"}:                 50 << 20,
		{"", "10", "4"}:                  20 << 20,
		{"", "10", ""}:                   5 << 20,
		{"100", "10", "2"}:               10 << 20,
		{"0", "0", "4"}:                  free,
		{"lots", "-1", "-1"}:             free,
		{"", "2147483647", "2147483647"}: free,
	} {
		if got := budget(values[0], values[1], values[2]); got != want {
			t.Errorf("%q: got %d, want %d", values, got, want)
		}
	}
}
