//go:build !js

package pace

// breathe is needed only where no goroutine is preempted.
func breathe() {}
