// Package option lets a message name an option or a task without knowing who
// will read it.
//
// A message holds a mention, such as ‹drop-missing›. The front end that shows the
// message replaces the mention by its own spelling: the command writes
// --drop-missing, and the Go library writes DropMissing.
package option

// Name is the name of an option. It prints as a mention.
type Name string

// The options that messages mention.
const (
	Bins          Name = "bins"
	Bounds        Name = "bounds"
	Checkpoint    Name = "checkpoint"
	Columns       Name = "columns"
	DropMissing   Name = "drop-missing"
	Eliminate     Name = "eliminate"
	Exact         Name = "exact"
	Format        Name = "format"
	Given         Name = "given"
	Hide          Name = "hide"
	Keep          Name = "keep"
	Latents       Name = "latents"
	Level         Name = "level"
	Lines         Name = "lines"
	Memory        Name = "memory"
	Notation      Name = "notation"
	Outcomes      Name = "outcomes"
	Probabilities Name = "probabilities"
	Rays          Name = "rays"
	Relabel       Name = "relabel"
	Symmetric     Name = "symmetric"
	Tests         Name = "tests"
	Threads       Name = "threads"
	Timeout       Name = "timeout"
	UpTo          Name = "up-to"
	Weight        Name = "weight"
	WithShannon   Name = "with-shannon"
	Witness       Name = "witness"
)

// Task is the name of a task. It prints as a mention.
type Task string

// The tasks that messages mention.
const (
	Implications Task = "implications"
	Prove        Task = "prove"
	Run          Task = "run"
)

// String returns a mention of the option.
func (n Name) String() string { return "‹" + string(n) + "›" }

// Set returns a mention of the option with a value, which may be empty.
func (n Name) Set(value string) string { return "‹" + string(n) + "=" + value + "›" }

// String returns a mention of the task.
func (t Task) String() string { return "‹" + string(t) + "()›" }
