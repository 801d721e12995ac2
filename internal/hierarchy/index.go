// Package hierarchy is a contraction hierarchy (Geisberger et al., 2008) for two costs. Its shortcuts
// keep every undominated pair of weight and complexity, so one index gives the exact front between
// any two states. It knows nothing of maps. docs/index.md explains how it works.
package hierarchy

import (
	"sync"

	"github.com/turnwise/turnwise/internal/graph"
	"github.com/turnwise/turnwise/internal/mapfile"
	"github.com/turnwise/turnwise/internal/packed"
)

// node is a state's number in the hierarchy. The most important is 0, so arcs lead up to lower numbers.
type node uint32

// direction says whether arcs are followed from their tails or from their heads.
type direction uint8

const (
	backward direction = iota
	forward
)

func (d direction) opposite() direction { return 1 - d }

// storedOrder is the order of a state's two lists of arcs.
var storedOrder = [2]direction{backward, forward}

// Index is the hierarchy of one graph. It is immutable, and safe for concurrent use.
type Index struct {
	shape     shape
	nodes     packed.Table // the node of each state
	starts    packed.Table // row 2n+d: the first arc that leads up from node n in direction d
	arcs      arcTable
	origins   packed.Table // for each arc, the fields below
	landmarks packed.Table // row n*landmarkCount+l: see landmarkField

	leapStarts packed.Table // as starts, for the hubs' leaps
	leaps      arcTable
	leapSteps  packed.Table // each leap's first arc, counted from the start of its list

	tables sync.Pool // of *table
}

// shape says how the top of the hierarchy is searched.
type shape struct {
	// Core is the number of nodes left uncontracted. They list all their arcs out, and none in.
	Core node `json:"core"`
	// Hubs is the number of nodes that have leaps. An index with a core has none.
	Hubs node `json:"hubs"`
}

// top returns the number of nodes that a sweep stops at.
func (s shape) top() node { return s.Core + s.Hubs }

// The fields of Index.origins.
const (
	originFirst = iota // a shortcut's first half, or else the graph's own arc
	originGap          // the second half's number less the first's; 0 if this is no shortcut
	originOther        // graph.Extra.Other
	originTurns        // graph.Extra.Turns xor the complexity: they are mostly equal, and zeros take no room
	originFields
)

// Bind names the index's sections in a map file.
func (x *Index) Bind(b *mapfile.Binder) {
	b.JSON("index.shape", &x.shape)
	b.Table("index.nodes", &x.nodes)
	b.Table("index.starts", &x.starts)
	x.arcs.bind(b, "index.arcs")
	b.Table("index.origins", &x.origins)
	b.Table("index.landmarks", &x.landmarks)
	b.Table("index.leaps.starts", &x.leapStarts)
	x.leaps.bind(b, "index.leaps")
	b.Table("index.leaps.steps", &x.leapSteps)
	if b.Reading() && !x.sizesAgree() {
		b.Fail("the sections of the index differ in size")
	}
}

func (x *Index) sizesAgree() bool {
	lists := func(starts *packed.Table, nodes int, arcs *arcTable) bool {
		return starts.Len() == 2*nodes+1 && starts.Get(uint32(2*nodes), 0) == uint64(arcs.len())
	}
	states, core, hubs := x.nodes.Len(), int(x.shape.Core), int(x.shape.Hubs)
	return min(core, hubs) == 0 && max(core, hubs) <= states && x.landmarks.Len() == core*landmarkCount &&
		lists(&x.starts, states, &x.arcs) && x.origins.Len() == x.arcs.len() &&
		lists(&x.leapStarts, hubs, &x.leaps) && x.leapSteps.Len() == x.leaps.len()
}

// Stats are the sizes of an index.
type Stats struct {
	States int
	Arcs   int // shortcuts included
	Core   int // states left uncontracted
	Hubs   int // states that store their routes to the states above
	Leaps  int // those routes
	Bytes  int
}

// Stats returns the index's sizes.
func (x *Index) Stats() Stats {
	bytes := len(x.arcs.data) + len(x.leaps.data)
	for _, t := range []*packed.Table{&x.nodes, &x.starts, &x.origins, &x.landmarks, &x.leapStarts, &x.leapSteps} {
		bytes += len(t.Bytes())
	}
	return Stats{
		States: x.nodes.Len(), Arcs: x.arcs.len(), Core: int(x.shape.Core),
		Hubs: int(x.shape.Hubs), Leaps: x.leaps.len(), Bytes: bytes,
	}
}

func (x *Index) nodeOf(s graph.State) node { return node(x.nodes.Get(uint32(s), 0)) }

// span returns the rows of a node's list in one direction, given a table of where lists start.
func span(starts *packed.Table, n node, d direction) (from, to uint32) {
	row := 2*uint32(n) + uint32(d)
	return uint32(starts.Get(row, 0)), uint32(starts.Get(row+1, 0))
}

func (x *Index) sumExtra(arcs []uint32) (sum graph.Extra) {
	for _, arc := range arcs {
		_, cost := x.arcs.get(arc)
		sum.Other += x.origins.Get(arc, originOther)
		sum.Turns += uint32(x.origins.Get(arc, originTurns)) ^ uint32(cost.Complexity)
	}
	return sum
}
