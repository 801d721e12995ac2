package server

import (
	"context"
	"net/http"
	"sync/atomic"
	"time"
)

// A request that finds every slot taken waits for one, so that a burst is served and only a lasting
// overload is refused. Most searches take under a millisecond, so the queue drains well within the wait.
const (
	queueLength = 4096
	queueWait   = 2 * time.Second
)

var errBusy = refuse(http.StatusServiceUnavailable, "Busy", "the server is at its limit of concurrent work; try again shortly")

// gate bounds the number of requests that work at once, and so the memory of their searches.
type gate struct {
	slots   chan struct{}
	waiting atomic.Int64
}

// enter takes a slot, in order of arrival. If it succeeds, the caller must leave.
func (g *gate) enter(ctx context.Context) error {
	select {
	case g.slots <- struct{}{}:
		return nil
	default:
	}
	defer g.waiting.Add(-1)
	if g.waiting.Add(1) > queueLength {
		return errBusy
	}
	select {
	case g.slots <- struct{}{}:
		return nil
	case <-time.After(queueWait):
		return errBusy
	case <-ctx.Done():
		return ctx.Err()
	}
}

func (g *gate) leave() { <-g.slots }

// limited runs a handler inside the limits on concurrent work and on time.
func (s *Server) limited(h handler) handler {
	return func(w http.ResponseWriter, r *http.Request) error {
		if err := s.gate.enter(r.Context()); err != nil {
			return err
		}
		held := &slotHolder{w, &s.gate}
		defer held.leave()
		ctx, cancel := context.WithTimeout(r.Context(), s.config.Timeout)
		defer cancel()
		return h(held, r.WithContext(ctx))
	}
}

// slotHolder gives up its slot as soon as the reply is ready, so that clients who read slowly hold none.
type slotHolder struct {
	http.ResponseWriter
	gate *gate // nil once left
}

func (h *slotHolder) WriteHeader(status int) {
	h.leave()
	h.ResponseWriter.WriteHeader(status)
}

func (h *slotHolder) leave() {
	if h.gate != nil {
		h.gate.leave()
		h.gate = nil
	}
}
