package hierarchy

import (
	"context"
	"slices"

	"github.com/turnwise/turnwise/internal/graph"
	"github.com/turnwise/turnwise/internal/packed"
)

// leap is a route from a hub up to another, or to itself, while the index is being built.
type leap struct {
	weight     graph.Weight
	complexity graph.Complexity
	hub        node
	step       uint32 // its first arc's position among the arcs of the hub that it leaves
}

func (l *leap) cost() graph.Cost { return graph.Cost{Weight: l.weight, Complexity: l.complexity} }

// chooseHubs makes hubs of as many nodes from the top, up to most, as have about budget leaps in all.
func (x *Index) chooseHubs(ctx context.Context, workers int, most node, budget int) error {
	x.shape.Hubs = most // so that the sweeps leave no node pending
	var lists [][]leap  // those of node n in direction d at 2n+d
	sweeps := make([]sweep, workers)
	for i := range sweeps {
		sweeps[i] = sweep{index: x, fronts: make([]labelID, most)}
	}
	var dearest graph.Cost
	hubs, count := node(0), 0
	for hubs < most && count < budget {
		next := x.independentRun(hubs, min(most, hubs+256))
		lists = append(lists, make([][]leap, 2*(next-hubs))...)
		added := lists[2*hubs:]
		err := inParallel(ctx, workers, len(added), func(worker, i int) {
			added[i] = sweeps[worker].findLeaps(lists, hubs+node(i/2), direction(i%2))
		})
		if err != nil {
			return err
		}
		for _, list := range added {
			for i := range list {
				dearest = higher(dearest, list[i].cost())
			}
			count += len(list)
		}
		if hubs = next; !dearest.Covers(dearestArc) {
			return ErrTooCostly
		}
	}
	x.shape.Hubs, x.leaps = hubs, newArcTable(count, int(hubs), dearest)
	starts, steps := make([]uint32, 1, len(lists)+1), make([]uint16, 0, count)
	for _, list := range lists {
		for _, l := range list {
			x.leaps.set(uint32(len(steps)), l.hub, l.cost())
			steps = append(steps, uint16(l.step))
		}
		starts = append(starts, uint32(len(steps)))
	}
	x.leapStarts, x.leapSteps = packed.Column(starts), packed.Column(steps)
	return nil
}

// independentRun returns the end of the nodes from first, and below limit, that have no arcs to each other.
func (x *Index) independentRun(first, limit node) node {
	for n := first; n < limit; n++ {
		from, _ := span(&x.starts, n, storedOrder[0])
		_, to := span(&x.starts, n, storedOrder[1])
		for arc := from; arc < to; arc++ {
			if far, _ := x.arcs.get(arc); far >= first {
				return n
			}
		}
	}
	return limit
}

// findLeaps extends a node's arcs by the leaps of their far ends, using the sweep to keep the fronts.
func (s *sweep) findLeaps(lists [][]leap, n node, d direction) []leap {
	s.reset()
	s.offer(n, graph.Cost{}, 0, 0)
	from, to := span(&s.index.starts, n, d)
	for arc := from; arc < to; arc++ {
		far, cost := s.index.arcs.get(arc)
		for _, l := range lists[2*int(far)+int(d)] {
			s.offer(l.hub, cost.Plus(l.cost()), 0, arc-from)
		}
	}
	slices.Sort(s.reached)
	count := 0
	for _, hub := range s.reached {
		if hub != n {
			s.dropServed(hub, lists[2*int(hub)+int(d.opposite())])
		}
		for id := s.fronts[hub]; id != 0; id = s.labels[id].next {
			count++
		}
	}
	leaps := make([]leap, 0, count)
	for _, hub := range s.reached {
		for id := s.fronts[hub]; id != 0; id = s.labels[id].next {
			l := &s.labels[id]
			leaps = append(leaps, leap{l.weight, l.complexity, hub, l.via})
		}
	}
	return leaps
}

// dropServed removes a hub's labels that a route through a higher hub covers.
// The hub's own leaps in the other direction are the second halves of such routes.
func (s *sweep) dropServed(hub node, halves []leap) {
	var heaviest graph.Weight
	for id := s.fronts[hub]; id != 0; id = s.labels[id].next {
		heaviest = s.labels[id].weight
	}
	// The last leap is the hub's to itself. The nearest hubs, before it, are the likeliest to serve.
	for i := len(halves) - 2; i >= 0 && s.fronts[hub] != 0; i-- {
		for id := s.fronts[halves[i].hub]; id != 0; id = s.labels[id].next {
			cost := s.labels[id].cost().Plus(halves[i].cost())
			if cost.Weight > heaviest {
				break
			}
			for at := &s.fronts[hub]; *at != 0; {
				if l := &s.labels[*at]; cost.Covers(l.cost()) {
					*at = l.next
				} else {
					at = &l.next
				}
			}
		}
	}
}
