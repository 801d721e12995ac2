package paper

import "slices"

// partition is a union-find structure. Each set is named for its lowest member.
type partition []uint32

func newPartition(size int) partition {
	p := make(partition, size)
	for i := range p {
		p[i] = uint32(i)
	}
	return p
}

func (p partition) find(i uint32) uint32 {
	for p[i] != i {
		p[i] = p[p[i]]
		i = p[i]
	}
	return i
}

func (p partition) join(a, b uint32) {
	a, b = p.find(a), p.find(b)
	p[max(a, b)] = min(a, b)
}

// joinAt joins a member with all others that were given the same meeting place, which starts as none.
func (p partition) joinAt(place *uint32, member uint32) {
	if *place == none {
		*place = member
	}
	p.join(*place, member)
}

func filled(size int, value uint32) []uint32 { return slices.Repeat([]uint32{value}, size) }
