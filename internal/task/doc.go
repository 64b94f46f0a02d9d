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
package task
