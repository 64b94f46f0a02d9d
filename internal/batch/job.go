// Package batch runs many specs into one folder, and can be stopped, killed or
// run several times at once without losing or mixing up a result.
//
// The specs that run at once share the default memory budget. A stopped spec
// resumes with a fresh time limit, and its seconds add up over the runs that ended
// in order. A finished result is recomputed only if it or its spec changes. So one
// that was made without the inherited symmetries of copies stays until it is deleted.
//
// Shard I of N takes every N-th spec in the order of their names, so all shards
// must be given the same specs. A shard looks for changes only in its own specs, and
// writes the summary once, when it ends. Slurm's tasks leave that to the gathering job.
package batch

import (
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/causalent/causalent/internal/catalogue"
	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/format/graph"
	"github.com/causalent/causalent/internal/structure"
)

// Job is one spec to run.
type Job struct {
	Name string // of its result file, without the extension
	// Path is the spec's file, or empty for the catalogue's entry called Name.
	Path string
}

// InFolder returns a job for each spec file directly in dir.
func InFolder(dir string) (jobs []Job, err error) {
	paths, err := graph.FilesIn(dir)
	for _, path := range paths {
		jobs = append(jobs, ForFile(path))
	}
	return jobs, err
}

// ForFile returns the job of a spec file.
func ForFile(path string) Job {
	base := filepath.Base(path)
	name := strings.TrimSuffix(base, filepath.Ext(base))
	if name == "" {
		name = base
	}
	return Job{name, filepath.Clean(path)}
}

// Arrange sorts jobs by name and drops repeats. Two files with one name, in any
// letter case, would share a result, so they are an error.
func Arrange(jobs []Job) ([]Job, error) {
	slices.SortStableFunc(jobs, func(a, b Job) int { return strings.Compare(a.Name, b.Name) })
	seen := map[string]Job{}
	var out []Job
	for _, j := range jobs {
		key := strings.ToLower(j.Name)
		other, repeated := seen[key]
		if !repeated {
			seen[key] = j
			out = append(out, j)
		} else if !sameFile(j.Path, other.Path) {
			return nil, input.Fault(fmt.Errorf("%q and %q would share the result %s%s; rename one",
				other.label(), j.label(), j.Name, resultExtension))
		}
	}
	return out, nil
}

func sameFile(a, b string) bool {
	x, errA := os.Stat(a)
	y, errB := os.Stat(b)
	return a == b || errA == nil && errB == nil && os.SameFile(x, y)
}

func (j Job) label() string {
	if j.Path == "" {
		return j.Name
	}
	return j.Path
}

// load returns the spec and a digest of its meaning, which comments and layout
// do not change. A spec that cannot be read has a digest of the reason.
func (j Job) load(prepare func(*structure.Spec) error) (spec *structure.Spec, digest string, err error) {
	spec, err = j.Read()
	if err == nil && prepare != nil {
		err = prepare(spec)
	}
	if err != nil {
		// The path is left out, since another run may spell it differently.
		return nil, hash([]byte(strings.TrimPrefix(err.Error(), j.Path))), err
	}
	// The digest is of the spec as written, so it is taken before the name is filled in.
	digest = digestOf(spec)
	spec.Name = cmp.Or(spec.Name, j.Name)
	return spec, digest, nil
}

// Read returns the spec as it is written.
func (j Job) Read() (*structure.Spec, error) {
	if j.Path != "" {
		return graph.Load(j.Path)
	}
	entry, err := catalogue.Lookup(j.Name)
	return entry.Spec, err
}

// digestOf covers all that a result depends on. Saved folders hold these digests, so
// a field adds to the text only in the specs that use it.
func digestOf(spec *structure.Spec) string {
	text := fmt.Appendf(nil, "%q %q %v", spec.Name, spec.Variables, spec.Keep)
	if spec.Graph != nil {
		text = fmt.Appendf(text, " graph %v %v", spec.Observed(), spec.Graph.Edges())
	}
	for _, c := range spec.Constraints {
		text = fmt.Appendf(text, "\n%s", c.Text(spec.Variables))
	}
	if len(spec.Axioms)+len(spec.Copies) > 0 {
		text = fmt.Appendf(text, "\naxioms %q copies %q", spec.Axioms, spec.Copies)
	}
	if spec.Quantum != 0 {
		text = fmt.Appendf(text, "\nquantum %v", spec.Quantum)
		if spec.Settings != nil {
			text = fmt.Appendf(text, " %v", spec.Settings.Origin)
		}
	}
	return hash(text)
}

func hash(data []byte) string {
	sum := sha256.Sum256(data)
	return hex.EncodeToString(sum[:])
}
