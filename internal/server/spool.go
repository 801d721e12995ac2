package server

import (
	"fmt"
	"io"
	"sync"
	"time"
)

const (
	spoolDelay = 20 * time.Millisecond
	spoolSize  = 4 << 20 // bytes that may wait for a reader
)

// Spool is a log's writer that never blocks. It passes lines on in batches, which keeps a system call
// out of every request, and it drops them rather than stall the server if nothing reads the log.
type Spool struct {
	out     io.Writer
	writing sync.Mutex // held while a batch goes out, to keep batches in order

	mu      sync.Mutex
	pending []byte
	dropped int // lines since the last batch
}

// NewSpool returns a spool to out. It must be closed.
func NewSpool(out io.Writer) *Spool { return &Spool{out: out} }

// Write takes one line.
func (s *Spool) Write(line []byte) (int, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if len(s.pending) == 0 {
		time.AfterFunc(spoolDelay, s.flush)
	}
	if len(s.pending) < spoolSize {
		s.pending = append(s.pending, line...)
	} else {
		s.dropped++
	}
	return len(line), nil
}

func (s *Spool) flush() {
	s.writing.Lock()
	defer s.writing.Unlock()
	s.mu.Lock()
	batch, dropped := s.pending, s.dropped
	s.pending, s.dropped = nil, 0
	s.mu.Unlock()
	if dropped > 0 {
		batch = fmt.Appendf(batch, "%d lines were dropped because the log was not being read\n", dropped)
	}
	if len(batch) > 0 {
		_, _ = s.out.Write(batch) // there is nowhere to report a log that fails
	}
}

// Close writes what is pending, and gives up after a second if nothing reads it.
func (s *Spool) Close() {
	done := make(chan struct{})
	go func() {
		s.flush()
		close(done)
	}()
	select {
	case <-done:
	case <-time.After(time.Second):
	}
}
