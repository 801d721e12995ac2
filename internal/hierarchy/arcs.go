package hierarchy

import (
	"encoding/binary"
	"math/bits"

	"github.com/turnwise/turnwise/internal/graph"
	"github.com/turnwise/turnwise/internal/mapfile"
)

// arcTable holds what a search needs of each arc: its far end and its costs. A row is a whole number
// of bytes, as few as the largest values allow, and is read with two loads whatever their size.
type arcTable struct {
	widths arcWidths
	data   []byte
	layout arcLayout
}

// arcWidths gives the bits of each field, in their order from the low end of a row.
type arcWidths struct {
	Node       uint8 `json:"node"`
	Complexity uint8 `json:"complexity"`
	Weight     uint8 `json:"weight"`
}

// arcLayout is what follows from the widths.
type arcLayout struct {
	stride, weightByte           int
	complexityShift, weightShift uint8
	nodeMask, complexityMask     uint32
	weightMask                   uint64
}

// arcPadding follows the last row, so that it too can be read by whole words.
const arcPadding = 16

func (w arcWidths) layout() arcLayout {
	low := int(w.Node) + int(w.Complexity)
	return arcLayout{
		stride: max(1, (low+int(w.Weight)+7)/8), weightByte: low / 8,
		complexityShift: w.Node, weightShift: uint8(low % 8),
		nodeMask: 1<<w.Node - 1, complexityMask: 1<<w.Complexity - 1, weightMask: 1<<w.Weight - 1,
	}
}

// newArcTable makes a table of zeros for nodes below some count and costs up to dearest.
func newArcTable(rows, nodes int, dearest graph.Cost) arcTable {
	widths := arcWidths{
		uint8(bits.Len(uint(max(nodes, 1) - 1))),
		uint8(bits.Len32(uint32(dearest.Complexity))), uint8(bits.Len64(uint64(dearest.Weight))),
	}
	layout := widths.layout()
	return arcTable{widths, make([]byte, rows*layout.stride+arcPadding), layout}
}

func (t *arcTable) bind(b *mapfile.Binder, name string) {
	b.JSON(name+".widths", &t.widths)
	mapfile.Slice(b, name, &t.data)
	if !b.Reading() {
		return
	}
	t.layout = t.widths.layout()
	if t.widths.Node > 32 || t.widths.Complexity > 31 || t.widths.Weight > 56 ||
		len(t.data) < arcPadding || (len(t.data)-arcPadding)%t.layout.stride != 0 {
		b.Fail("section %s does not match its widths", name)
	}
}

func (t *arcTable) len() int { return (len(t.data) - arcPadding) / t.layout.stride }

func (t *arcTable) row(i uint32) *[arcPadding]byte {
	return (*[arcPadding]byte)(t.data[int(i)*t.layout.stride:])
}

// set fills a row that is still zero.
func (t *arcTable) set(i uint32, far node, cost graph.Cost) {
	or := func(word []byte, v uint64) { binary.LittleEndian.PutUint64(word, binary.LittleEndian.Uint64(word)|v) }
	or(t.row(i)[:], uint64(far)|uint64(cost.Complexity)<<t.layout.complexityShift)
	or(t.row(i)[t.layout.weightByte:], uint64(cost.Weight)<<t.layout.weightShift)
}

func (t *arcTable) get(i uint32) (far node, cost graph.Cost) { return t.layout.decode(t.row(i)) }

// decode masks its shifts and its offset only to spare the compiler's range checks.
func (l *arcLayout) decode(row *[arcPadding]byte) (node, graph.Cost) {
	low := binary.LittleEndian.Uint64(row[:])
	return node(uint32(low) & l.nodeMask), graph.Cost{
		Weight:     graph.Weight(binary.LittleEndian.Uint64(row[l.weightByte&7:]) >> (l.weightShift & 63) & l.weightMask),
		Complexity: graph.Complexity(uint32(low>>(l.complexityShift&63)) & l.complexityMask),
	}
}
