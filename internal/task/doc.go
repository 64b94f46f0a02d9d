// Package task is the one door to everything that causalent does. The command and
// the Go library both go through it, so they share its limits, its defaults and its
// rules of soundness.
//
// A front end calls [Begin], and then one method of the [Work] with a request:
//
//	work, err := task.Begin(ctx, task.Limits{Timeout: time.Minute}, host)
//	defer work.End()
//	result, err := work.Run(task.RunRequest{Spec: task.Source{Name: "triangle"}})
//	text, err := result.Report(task.Text)
//
// Each task has a file with its request, its result and its method. All results
// are a [Result]. A task that is stopped may return a partial result together with
// its error; that result is marked as partial in every format.
//
// The package knows no flags and no terminal, and changes nothing in the process.
// It writes no file but a checkpoint. Its errors mention options by name, in the
// way of package option, and the front end spells them.
//
// # Adding a task
//
// Its mathematics goes in a lower package, and its wording in package report. system.go is a short one to copy.
//
//  1. NAME.go has a request, a result with Yes and Report, and a method of Work. To return a partial result
//     after a stop, call startEngines or set finishing; otherwise the command abandons the task.
//  2. Each option that a message names goes in package option.
//  3. cmd/causalent/NAME.go has a command that calls begin, the task and conclude (see job.go there). It needs
//     an entry in root.go, and a transcript in testdata/script.
//  4. The library's tasks.go gets a type with a method perform, and example_test.go its example.
//  5. python/causalent/_commands.py gets a function with a keyword for each flag, and its package results
//     a class with the fields of the JSON.
//  6. The manual gets a page in docs/tasks, a link in the README, and the fields in docs/reference/json.md.
//
// # Adding an output format
//
// A format of lists is a file in package report with one method on Listing, a [Format], and an entry in both
// [ListFormats] and [WriteListing]. It then serves Run and Implications in every front end. It must flag a partial
// list, as Listing.mark does. Any other task names its formats twice: in its Report, and in its command's flag.
// Describe it in docs/reference/output.md.
package task
