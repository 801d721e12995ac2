package hierarchy

import (
	"math"
	"slices"

	"github.com/turnwise/turnwise/internal/graph"
)

// link is an arc while the hierarchy is being built, as seen from one of its ends.
type link struct {
	weight     graph.Weight
	complexity graph.Complexity
	far        graph.State // the other end
	// A shortcut stands for the finished arcs numbered first and first+gap.
	// If gap is 0, first is the number of an arc of the graph.
	first uint32
	gap   uint16
	hops  uint16 // arcs of the graph that it stands for, saturating
}

func (l *link) cost() graph.Cost { return graph.Cost{Weight: l.weight, Complexity: l.complexity} }

// shortcut is a link together with its tail.
type shortcut struct {
	link
	tail graph.State
}

// reversed returns the link as its head sees it.
func (s shortcut) reversed() link {
	s.far = s.tail
	return s.link
}

// overlay is the graph of the states not yet contracted. For each direction and state it lists
// the links, lightest first. It has no loops, and no link covers a parallel one.
type overlay [2][][]link

func newOverlay(g *graph.Graph) overlay {
	o := overlay{make([][]link, g.States()), make([][]link, g.States())}
	for tail := range graph.State(g.States()) {
		o[forward][tail] = make([]link, 0, len(g.Out(tail)))
		for i, a := range g.Out(tail) {
			if a.Head != tail {
				s := shortcut{link{a.Weight, a.Complexity, a.Head, uint32(g.First[tail]) + uint32(i), 0, 1}, tail}
				o[forward][tail] = withLink(o[forward][tail], s.link)
				o[backward][a.Head] = withLink(o[backward][a.Head], s.reversed())
			}
		}
	}
	return o
}

// withLink adds a link to a list unless a parallel one covers it, and drops those that it covers.
func withLink(list []link, l link) []link {
	at := 0
	for ; at < len(list) && list[at].weight < l.weight; at++ {
		if list[at].far == l.far && list[at].complexity <= l.complexity {
			return list
		}
	}
	for i := at; i < len(list); i++ {
		switch old := &list[i]; {
		case old.far != l.far:
		case old.cost().Covers(l.cost()):
			return list
		case l.complexity <= old.complexity:
			list = slices.Delete(list, i, i+1)
			i--
		}
	}
	list = append(list, l)
	copy(list[at+1:], list[at:])
	list[at] = l
	return list
}

// withoutState drops the links that lead to a state.
func withoutState(list []link, s graph.State) []link {
	kept := 0
	for i := range list {
		if list[i].far != s {
			list[kept] = list[i]
			kept++
		}
	}
	return list[:kept]
}

func addHops(a, b uint16) uint16 { return uint16(min(int(a)+int(b), math.MaxUint16)) }

// linkStore holds the finished links, numbered as they come. It grows by chunks, since doubling
// one slice would need three times the memory of a large map's links.
type linkStore struct {
	chunks []*[chunkSize]link
	count  uint32
}

const chunkSize = 1 << 12

func (s *linkStore) add(links []link) {
	for _, l := range links {
		if s.count%chunkSize == 0 {
			s.chunks = append(s.chunks, new([chunkSize]link))
		}
		*s.at(s.count) = l
		s.count++
	}
}

func (s *linkStore) at(id uint32) *link { return &s.chunks[id/chunkSize][id%chunkSize] }
