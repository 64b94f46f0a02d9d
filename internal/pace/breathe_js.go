package pace

// In a browser Go has one thread, and no goroutine is preempted. Timers fire and messages arrive
// only while every goroutine is blocked, so Check blocks them all now and then.

import (
	"sync"
	"syscall/js"
	"time"
)

// breath is how long Go keeps the thread. It bounds the delay of a stop, and of a request that comes during a run.
const breath = 25 * time.Millisecond

// With one thread and no preemption, these need no lock.
var (
	resumed = time.Now()
	// pause, unless nil, is closed once the browser has had its turn.
	pause chan struct{}
)

// port takes a message that ends the pause. A timer would do too, but browsers delay those.
var port = sync.OnceValue(func() js.Value {
	channel := js.Global().Get("MessageChannel").New()
	channel.Get("port1").Set("onmessage", js.FuncOf(func(js.Value, []js.Value) any {
		close(pause)
		pause = nil
		resumed = time.Now()
		return nil
	}))
	return channel.Get("port2")
})

func breathe() {
	if pause == nil {
		if time.Since(resumed) < breath {
			return
		}
		pause = make(chan struct{})
		port().Call("postMessage", 0)
	}
	<-pause
}
