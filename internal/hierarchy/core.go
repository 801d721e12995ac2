package hierarchy

import (
	"context"

	"github.com/turnwise/turnwise/internal/goal"
	"github.com/turnwise/turnwise/internal/graph"
)

// coreSearch carries a forward sweep on through the core, where arcs form cycles and labels must be
// taken lightest first. Aimed at a target it is a two-cost A* search (Hernández et al., 2023).
type coreSearch struct {
	compass compass
	aimed   bool
	bounds  []coreBound // for each node of the core
	round   uint64
	queue   queue
	// Beyond the nodes that sound has settled, no node is simpler to finish from than this.
	horizon graph.Complexity
}

// coreBound is a lower bound on the costs from a node to the end. Each part holds for one round.
type coreBound struct {
	cost          graph.Cost
	sounding      graph.Complexity // the least complexity, if it is below the horizon
	costRound     uint64
	soundingRound uint64
}

// checkEvery is the number of labels between two looks at the context.
const checkEvery = 1024

// soundingShare is the part of the core that sound settles.
const soundingShare = 64

func newCoreSearch(x *Index) coreSearch { return coreSearch{bounds: make([]coreBound, x.shape.Core)} }

// between adds to the query's front the routes that cross the core.
func (c *coreSearch) between(ctx context.Context, q *Query) error {
	if c.aimed = c.compass.aim(&q.sweeps[backward]); !c.aimed {
		return nil
	}
	c.sound(&q.sweeps[backward])
	return c.run(ctx, &q.sweeps[forward], &q.front, q.meet)
}

// sound searches back from the end on complexity alone, over a small part of the core. Landmarks say
// little of complexity where a few turns lead anywhere, as in a grid.
func (c *coreSearch) sound(down *sweep) {
	x := down.index
	c.round++
	c.queue = c.queue[:0]
	reach := func(n node, complexity graph.Complexity) {
		if b := &c.bounds[n]; b.soundingRound != c.round || complexity < b.sounding {
			b.sounding, b.soundingRound = complexity, c.round
			c.queue.push(queued{weight: graph.Weight(complexity), id: uint32(n)})
		}
	}
	for _, n := range down.gates {
		reach(n, down.bound(n).Complexity)
	}
	for left := len(c.bounds)/soundingShare + len(down.gates); len(c.queue) > 0 && left > 0; {
		item := c.queue.pop()
		if c.horizon = graph.Complexity(item.weight); c.horizon > c.bounds[item.id].sounding {
			continue
		}
		left--
		for arc, to := span(&x.starts, node(item.id), backward); arc < to; arc++ {
			reach(x.arcs.far(arc), min(c.horizon+x.arcs.complexity(arc), dearestArc.Complexity))
		}
	}
}

// everywhere completes a forward sweep's fronts for the whole core.
func (c *coreSearch) everywhere(ctx context.Context, up *sweep) error {
	if len(c.bounds) == 0 {
		return nil
	}
	c.aimed = false
	var empty front
	empty.reset(goal.Goal{Kind: goal.All})
	return c.run(ctx, up, &empty, func(node) {})
}

// run follows every label that the front wants, and calls settled with the node of each.
func (c *coreSearch) run(ctx context.Context, up *sweep, f *front, settled func(node)) error {
	x := up.index
	c.queue = c.queue[:0]
	for _, n := range up.gates {
		for id := up.fronts[n]; id != 0; id = up.labels[id].next {
			c.enqueue(id, up.labels[id].cost().Plus(c.bound(x, n)))
		}
	}
	for count := 1; len(c.queue) > 0; count++ {
		if count%checkEvery == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		item := c.queue.pop()
		id := labelID(item.id)
		n := up.labels[id].node
		if !f.wants(graph.Cost{Weight: item.weight, Complexity: item.complexity}) || !up.holds(n, id) {
			continue
		}
		settled(n)
		spent := up.labels[id].cost()
		for arc, to := span(&x.starts, n, forward); arc < to; arc++ {
			far, cost := x.arcs.far(arc), spent.Plus(x.arcs.cost(arc))
			if up.covers(far, cost) {
				continue
			}
			if least := cost.Plus(c.bound(x, far)); f.wants(least) {
				if next := up.offer(far, cost, id, arc); next != 0 {
					c.enqueue(next, least)
				}
			}
		}
	}
	return nil
}

func (c *coreSearch) enqueue(id labelID, least graph.Cost) {
	c.queue.push(queued{least.Weight, least.Complexity, uint32(id)})
}

func (c *coreSearch) bound(x *Index, n node) graph.Cost {
	if !c.aimed {
		return graph.Cost{}
	}
	b := &c.bounds[n]
	if b.costRound != c.round {
		least := c.horizon
		if b.soundingRound == c.round {
			least = min(least, b.sounding)
		}
		b.cost, b.costRound = c.compass.bound(x, n), c.round
		b.cost.Complexity = max(b.cost.Complexity, least)
	}
	return b.cost
}

// holds reports whether a label is still in its node's front.
func (s *sweep) holds(n node, id labelID) bool {
	at := s.fronts[n]
	for at != 0 && at != id {
		at = s.labels[at].next
	}
	return at != 0
}
