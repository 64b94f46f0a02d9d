package project

// Adding an engine.
//
// An engine is a package below this one. It takes a cone.Reduced and returns a cone.Outcome. It calls pace.Check
// in its loops, pace.Hold as it grows and pace.Advance as it gets on. For a certificate, the outcome needs Rays and
// Lines, or Order and Trail. Test it with Mismatch of internal/testkit/oracle. It then needs:
//
//   - its Method, in cone/problem.go;
//   - in race.go, a rival in contest.run, a place in outcomes, and its valid rows in partial;
//   - its handicap, in handicaps.go;
//   - in polar.go, whether it runs on the polar problem. That file and race.go pick engines by ruling out the
//     other one, so revise each test of Engine;
//   - its state in resume.go and package checkpoint, if it is to resume;
//   - its Engine in options.go, fm/options.go and cmd/causalent/engine.go, if users are to choose it;
//   - its words in progressText of package task, and a line in docs/reference/engines.md.
