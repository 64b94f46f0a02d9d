//go:build js && wasm

// Command engine is the page's engine, as WebAssembly. It joins package page to the worker's script.
package main

import (
	"context"
	"runtime/debug"
	"sync"
	"syscall/js"
	"time"

	"github.com/causalent/causalent/internal/page"
	"github.com/causalent/causalent/internal/task"
)

// engine has the calls that are under way, by the page's number for each.
type engine struct {
	session page.Session
	host    js.Value

	mu    sync.Mutex
	stops map[int]context.CancelCauseFunc
}

func main() {
	debug.SetGCPercent(200)
	debug.SetMemoryLimit(page.Memory + page.Memory/2)
	e := &engine{host: js.Global().Get("host"), stops: map[int]context.CancelCauseFunc{}}
	e.host.Call("ready", handler(e.call), handler(e.stop))
	select {}
}

// handler wraps a function for JavaScript. It must not block, since all of Go waits for it.
func handler(f func(args []js.Value)) js.Func {
	return js.FuncOf(func(_ js.Value, args []js.Value) any {
		f(args)
		return nil
	})
}

// call takes a number, a request, and the bytes of its file.
func (e *engine) call(args []js.Value) {
	id, request := args[0].Int(), args[1].String()
	contents := make([]byte, args[2].Length())
	js.CopyBytesToGo(contents, args[2])

	ctx, stop := context.WithCancelCause(context.Background())
	e.mu.Lock()
	defer e.mu.Unlock()
	e.stops[id] = stop
	go func() {
		over := make(chan struct{})
		reply := e.session.Answer(ctx, []byte(request), contents, func(status func() task.Status) {
			go e.report(id, status, over)
		})
		close(over)
		stop(nil)
		e.host.Call("reply", id, string(reply))
		e.mu.Lock()
		defer e.mu.Unlock()
		delete(e.stops, id)
	}()
}

// report sends the progress of a call until it is over.
func (e *engine) report(id int, status func() task.Status, over <-chan struct{}) {
	const interval = 200 * time.Millisecond
	for {
		select {
		case <-over:
			return
		case <-time.After(interval):
			s := status()
			e.host.Call("progress", id, s.Text, s.Done, s.Total)
		}
	}
}

// stop takes the number of a call, which may be over already.
func (e *engine) stop(args []js.Value) {
	e.mu.Lock()
	defer e.mu.Unlock()
	if stop, running := e.stops[args[0].Int()]; running {
		stop(task.ErrInterrupted)
	}
}
