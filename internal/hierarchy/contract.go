package hierarchy

import (
	"context"
	"math"
	"slices"

	"github.com/turnwise/turnwise/internal/graph"
)

// contraction removes states in rounds. A round takes states of low priority that are not neighbours,
// and searches for all their witnesses in the same unchanging overlay, so the result does not depend
// on how many workers share the searches.
type contraction struct {
	tuning
	links     overlay
	remaining []graph.State
	score     []float32 // what contracting the state would cost, when last estimated
	stale     []bool    // the state's links have changed since
	level     []uint16  // the longest chain of contracted states below it
	turn      []uint32  // its place in the present round, from 1; otherwise 0
	cutoff    float32   // the highest priority that the present round takes
	searches  []*witnessSearch

	order []graph.State // the finished states, lowest first
	// The links of order[i] are finished[starts[2i]:starts[2i+2]], those out from starts[2i+1].
	starts   []uint32
	finished linkStore
}

// plan is what one round found out about one state.
type plan struct {
	state     graph.State
	score     float32
	contract  bool
	shortcuts []shortcut
	first     uint32 // the number of the state's first finished link
}

// never is the score of a state with too many links to contract.
const never = math.MaxFloat32

func newContraction(g *graph.Graph, workers int, t tuning) *contraction {
	n := g.States()
	c := &contraction{
		tuning: t, links: newOverlay(g), remaining: make([]graph.State, n),
		score: make([]float32, n), stale: make([]bool, n), level: make([]uint16, n), turn: make([]uint32, n),
		order: make([]graph.State, 0, n), starts: make([]uint32, 1, 2*n+1),
	}
	for range workers {
		c.searches = append(c.searches, &witnessSearch{contraction: c, marks: make([]mark, n)})
	}
	for s := range c.remaining {
		c.remaining[s] = graph.State(s)
	}
	return c
}

// run contracts states until none is left or the rest is too dense, and returns how many are left.
func (c *contraction) run(ctx context.Context, progress func(done int)) (core int, err error) {
	err = inParallel(ctx, len(c.searches), len(c.remaining), func(worker, s int) {
		c.score[s] = c.searches[worker].estimate(graph.State(s))
	})
	var plans []plan
	for err == nil && len(c.remaining) > c.minCore && !c.tooDense() {
		if plans = c.choose(plans[:0]); len(plans) == 0 {
			break
		}
		if err = c.study(ctx, plans); err == nil {
			err = c.apply(ctx, plans)
		}
		progress(len(c.order))
	}
	for _, s := range c.remaining {
		c.links[backward][s] = nil // the core is only searched forwards
		c.finish(s)
	}
	c.links, c.searches = overlay{}, nil
	return len(c.remaining), err
}

func (c *contraction) work() (sum int64) {
	for _, w := range c.searches {
		sum += w.work
	}
	return sum
}

// tooDense reports whether the work allowed is used up.
func (c *contraction) tooDense() bool {
	return c.work() > c.baseWork+c.workPerState*int64(len(c.score))
}

func (c *contraction) priority(s graph.State) float32 {
	return c.score[s] + float32(c.levelCost*float32(c.level[s]))
}

// choose plans for the states that are among the lowest in priority and lower than all their neighbours.
func (c *contraction) choose(plans []plan) []plan {
	const samples = 256
	sample := make([]float32, 0, 2*samples)
	for i := 0; i < len(c.remaining); i += max(1, len(c.remaining)/samples) {
		sample = append(sample, c.priority(c.remaining[i]))
	}
	slices.Sort(sample)
	c.cutoff = sample[int(float32(len(sample)-1)*c.share)]
	for _, s := range c.remaining {
		if p := c.priority(s); p <= c.cutoff && p < never && c.lowest(s, p) {
			plans = append(plans, plan{state: s})
			c.turn[s] = uint32(len(plans))
		}
	}
	return plans
}

// lowest reports whether a state of some priority comes before all its neighbours.
func (c *contraction) lowest(s graph.State, priority float32) bool {
	for d := range c.links {
		for i := range c.links[d][s] {
			far := c.links[d][s][i].far
			if p := c.priority(far); p < priority || p == priority && scramble(far) < scramble(s) {
				return false
			}
		}
	}
	return true
}

// scramble is a one-to-one mix. It breaks ties, so that a long even chain is not eaten from one end.
func scramble(s graph.State) uint32 {
	x := uint32(s) * 0x9e3779b1
	return (x ^ x>>15) * 0x85ebca6b
}

// study finds the shortcuts for each planned state, unless a new estimate shows that it should wait.
func (c *contraction) study(ctx context.Context, plans []plan) error {
	for _, w := range c.searches {
		w.found = w.found[:0]
	}
	return inParallel(ctx, len(c.searches), len(plans), func(worker, i int) {
		w, p := c.searches[worker], &plans[i]
		p.score = c.score[p.state]
		if c.stale[p.state] {
			p.score = w.estimate(p.state)
			priority := p.score + float32(c.levelCost*float32(c.level[p.state])) - c.slack
			if p.score == never || priority > c.cutoff || !c.lowest(p.state, priority) {
				return
			}
		}
		from := len(w.found)
		w.shortcuts(p.state, c.searchLimit)
		p.contract, p.shortcuts = true, w.found[from:]
	})
}

// estimate scores a state by the links, and the arcs of the graph within them, that contracting it
// would add for each one that it removes.
func (w *witnessSearch) estimate(s graph.State) float32 {
	in, out := w.links[backward][s], w.links[forward][s]
	if len(in)*len(out) > maxPairs || len(in)+len(out) > math.MaxUint16 {
		return never
	}
	if w.fixedScore != nil {
		return w.fixedScore(s)
	}
	from := len(w.found)
	w.shortcuts(s, w.estimateLimit)
	added, addedHops, removedHops := len(w.found)-from, 0, 1
	for _, l := range w.found[from:] {
		addedHops += int(l.hops)
	}
	for d := range w.links {
		for _, l := range w.links[d][s] {
			removedHops += int(l.hops)
		}
	}
	w.found = w.found[:from]
	return float32(w.linkCost*float32(added))/float32(len(in)+len(out)+1) + float32(w.hopCost*float32(addedHops))/float32(removedHops)
}

// apply carries out a round's plans.
func (c *contraction) apply(ctx context.Context, plans []plan) error {
	for i := range plans {
		p := &plans[i]
		c.score[p.state], c.stale[p.state] = p.score, false
		if !p.contract {
			c.turn[p.state] = 0
			continue
		}
		for _, s := range p.shortcuts {
			if !s.cost().Covers(dearestArc) {
				return ErrTooCostly
			}
		}
		p.first = c.finished.count
		c.finish(p.state)
		for d := range c.links {
			for _, l := range c.links[d][p.state] {
				c.stale[l.far], c.level[l.far] = true, max(c.level[l.far], addHops(c.level[p.state], 1))
			}
		}
	}
	plans = slices.DeleteFunc(plans, func(p plan) bool { return !p.contract })
	// The lists of the two directions share nothing, so they can change side by side.
	err := inParallel(ctx, len(c.searches), len(c.links), func(_, d int) { c.rewire(direction(d), plans) })
	for _, p := range plans {
		c.links[forward][p.state], c.links[backward][p.state] = nil, nil
	}
	c.remaining = slices.DeleteFunc(c.remaining, func(s graph.State) bool { return c.turn[s] != 0 })
	return err
}

// rewire replaces the contracted states with their shortcuts, in the lists of one direction.
func (c *contraction) rewire(d direction, plans []plan) {
	lists := c.links[d]
	for _, p := range plans {
		for _, l := range c.links[d.opposite()][p.state] {
			lists[l.far] = withoutState(lists[l.far], p.state)
		}
		for _, s := range p.shortcuts {
			if s.first += p.first; d == forward {
				lists[s.tail] = withLink(lists[s.tail], s.link)
			} else {
				lists[s.far] = withLink(lists[s.far], s.reversed())
			}
		}
	}
}

// finish gives a state the next rank, and keeps its links as they are now.
func (c *contraction) finish(s graph.State) {
	c.order = append(c.order, s)
	for _, d := range storedOrder {
		c.finished.add(c.links[d][s])
		c.starts = append(c.starts, c.finished.count)
	}
}
