// Package testkit runs property tests with a fixed seed, so that a failure
// repeats. The flags -rapid.seed and -rapid.checks search further.
package testkit

import (
	"flag"
	"os"
	"os/exec"
	"strconv"
	"sync"
	"testing"

	"pgregory.net/rapid"
)

// givenFlags are those of the command line. They are noted once, before Check sets any itself.
var givenFlags = sync.OnceValue(func() map[string]bool {
	names := map[string]bool{}
	flag.Visit(func(f *flag.Flag) { names[f.Name] = true })
	return names
})

// Check tries prop on the given number of cases. It sets global flags, so the
// test must not be parallel.
func Check(t *testing.T, cases int, prop func(*rapid.T)) {
	t.Helper()
	given := givenFlags()
	defaults := map[string]string{
		"rapid.seed":       "20260101",
		"rapid.checks":     strconv.Itoa(cases),
		"rapid.nofailfile": "true",
	}
	for name, value := range defaults {
		if given[name] {
			continue
		}
		if err := flag.Set(name, value); err != nil {
			t.Fatal(err)
		}
	}
	rapid.Check(t, prop)
}

// Must stops the test at an error.
func Must(t rapid.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// Tool returns the path of an outside program. Where it is missing the test is
// skipped, except in CI.
func Tool(t *testing.T, name string) string {
	t.Helper()
	path, err := exec.LookPath(name)
	if err != nil && os.Getenv("CAUSALENT_NEED_TOOLS") != "" {
		t.Fatal(err)
	}
	if err != nil {
		t.Skip(err)
	}
	return path
}

// Slow skips a test that starts many processes or simulates many tables, unless all tests are asked for, as in CI.
func Slow(t *testing.T) {
	t.Helper()
	if os.Getenv("CAUSALENT_SLOW_TESTS") == "" {
		t.Skip("set CAUSALENT_SLOW_TESTS=1 to run this test")
	}
}
