package hierarchy

import (
	"slices"

	"github.com/turnwise/turnwise/internal/graph"
)

// The topmost nodes, the hubs, store the outcome of their own upward search, less every route that a
// higher hub serves as well (Abraham et al., 2011). These routes are called leaps. A sweep stops at the
// first hubs that it reaches, its gates, and one leap from a gate finishes the climb.

// hubSearch joins the leaps from the gates of two sweeps. Most leaps end at a hub that is on no good
// route, so it first takes only the least weight and least complexity at each hub, with no branches,
// and then works out fronts at the few hubs whose bounds promise something.
type hubSearch struct {
	sides     [2]hubSide
	prospects []prospect
}

type hubSide struct {
	hubs    []hubBound
	touched []node
	leaps   []takenLeap // position 0 is kept empty, and means none
}

type hubBound struct {
	weight     graph.Weight
	complexity graph.Complexity
	last       uint32 // the last leap taken to the hub
}

var unreached = hubBound{weight: noLink.Weight, complexity: noLink.Complexity}

func (b *hubBound) cost() graph.Cost { return graph.Cost{Weight: b.weight, Complexity: b.complexity} }

type takenLeap struct {
	leap     uint32
	gate     node
	previous uint32 // the leap taken before it to the same hub
}

// prospect is a hub that both ends reach, with a lower bound on the routes through it.
type prospect struct {
	least graph.Cost
	hub   node
}

func newHubSearch(x *Index) (h hubSearch) {
	for d := range h.sides {
		h.sides[d].hubs = slices.Repeat([]hubBound{unreached}, int(x.shape.Hubs))
		h.sides[d].touched = make([]node, 0, x.shape.Hubs+1)
	}
	return h
}

// between adds to the query's front the routes whose highest node is a hub.
func (h *hubSearch) between(q *Query) {
	up, down := &h.sides[forward], &h.sides[backward]
	up.survey(&q.sweeps[forward])
	down.survey(&q.sweeps[backward])
	h.prospects = h.prospects[:0]
	for _, hub := range up.touched {
		if down.hubs[hub].last != 0 {
			h.prospects = append(h.prospects, prospect{up.hubs[hub].cost().Plus(down.hubs[hub].cost()), hub})
		}
	}
	for {
		hub, found := h.lightestProspect(&q.front)
		if !found {
			return
		}
		up.land(&q.sweeps[forward], hub, &q.front, down.hubs[hub].cost())
		down.land(&q.sweeps[backward], hub, &q.front, up.hubs[hub].cost())
		q.meet(hub)
	}
}

// lightestProspect drops the prospects that the front no longer wants, and takes out the best of the rest.
func (h *hubSearch) lightestProspect(f *front) (hub node, found bool) {
	kept, best := h.prospects[:0], 0
	for _, p := range h.prospects {
		if f.wants(p.least) {
			if kept = append(kept, p); p.least.Weight < kept[best].least.Weight {
				best = len(kept) - 1
			}
		}
	}
	if len(kept) == 0 {
		return 0, false
	}
	hub = kept[best].hub
	kept[best], h.prospects = kept[len(kept)-1], kept[:len(kept)-1]
	return hub, true
}

// survey bounds the costs between a sweep's end and each hub.
func (h *hubSide) survey(s *sweep) {
	for _, hub := range h.touched {
		h.hubs[hub] = unreached
	}
	h.touched, h.leaps = h.touched[:0], append(h.leaps[:0], takenLeap{})
	for _, gate := range s.gates {
		from, to := span(&s.index.leapStarts, gate, s.direction)
		h.take(&s.index.leaps, from, to, gate, s.bound(gate))
	}
}

// take is the innermost loop of a query.
func (h *hubSide) take(table *arcTable, from, to uint32, gate node, spent graph.Cost) {
	taken, count := len(h.leaps), len(h.touched)
	h.leaps = slices.Grow(h.leaps, int(to-from))[:taken+int(to-from)]
	hubs, leaps, touched := h.hubs, h.leaps, h.touched[:cap(h.touched)]
	for leap := from; leap < to; leap++ {
		hub, cost := table.layout.decode(table.row(leap))
		b := &hubs[hub]
		touched[count] = hub
		count += btoi(b.last == 0)
		leaps[taken] = takenLeap{leap, gate, b.last}
		*b = hubBound{min(b.weight, spent.Weight+cost.Weight), min(b.complexity, spent.Complexity+cost.Complexity), uint32(taken)}
		taken++
	}
	h.touched = touched[:count]
}

// land gives a sweep the labels at a hub that the front may want, given a bound on the rest of the route.
func (h *hubSide) land(s *sweep, hub node, f *front, rest graph.Cost) {
	for taken := h.hubs[hub].last; taken != 0; taken = h.leaps[taken].previous {
		t := h.leaps[taken]
		_, leap := s.index.leaps.get(t.leap)
		for id := s.fronts[t.gate]; id != 0; id = s.labels[id].next {
			if cost := s.labels[id].cost().Plus(leap); f.wants(cost.Plus(rest)) {
				s.offer(hub, cost, id, t.leap)
			}
		}
	}
}

// appendLeap appends the arcs of a leap, from its gate up to its hub. Only the first is stored:
// the rest is a leap of that arc's far end.
func (x *Index) appendLeap(arcs []uint32, gate node, d direction, leap uint32) []uint32 {
	hub, rest := x.leaps.get(leap)
	for {
		from, _ := span(&x.starts, gate, d)
		arc := from + uint32(x.leapSteps.Get(leap, 0))
		far, cost := x.arcs.get(arc)
		if arcs = append(arcs, arc); far == hub {
			return arcs
		}
		gate, rest.Complexity = far, rest.Complexity-cost.Complexity
		leap = x.findLeap(gate, d, hub, rest.Complexity)
	}
}

// findLeap searches a gate's leaps, which are in order of hub and then of falling complexity.
// It returns the last if there is no such leap.
func (x *Index) findLeap(gate node, d direction, hub node, complexity graph.Complexity) uint32 {
	key := func(n node, c graph.Complexity) uint64 { return uint64(n)<<32 | uint64(^c) }
	at, to := span(&x.leapStarts, gate, d)
	for count := to - at; count > 1; count -= count / 2 {
		n, cost := x.leaps.get(at + count/2 - 1)
		at += count / 2 * uint32(btoi(key(n, cost.Complexity) < key(hub, complexity)))
	}
	return at
}
