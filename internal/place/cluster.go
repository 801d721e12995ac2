package place

import (
	"math"

	"github.com/turnwise/turnwise/internal/geo"
)

// sets is a union-find forest: each item's parent.
type sets []int

func (s sets) root(item int) int {
	for s[item] != item {
		s[item] = s[s[item]]
		item = s[item]
	}
	return item
}

// join keeps the lowest item as the root, so that the outcome does not depend on the order of joins.
func (s sets) join(a, b int) {
	a, b = s.root(a), s.root(b)
	s[max(a, b)] = min(a, b)
}

// groups returns the members of each set, in order.
func (s sets) groups() [][]int {
	var groups [][]int
	number := make([]int, len(s))
	for item := range s {
		root := s.root(item)
		if root == item {
			number[root] = len(groups)
			groups = append(groups, nil)
		}
		groups[number[root]] = append(groups[number[root]], item)
	}
	return groups
}

// cluster joins the points that lie within about gap metres of each other, give or take a third.
// It measures between the cells of a grid, so that its time is linear however the points crowd.
func cluster(points []geo.Point, gap float64) sets {
	const reach = 4 // cells to a gap
	type cell struct{ x, y int32 }
	s := make(sets, len(points))
	firstIn := make(map[cell]int, len(points)/2)
	plane := geo.PlaneAt(points[0])
	for i, p := range points {
		east, north := plane.Project(p)
		c := cell{int32(math.Floor(east * reach / gap)), int32(math.Floor(north * reach / gap))}
		first, taken := firstIn[c]
		if !taken {
			first, firstIn[c] = i, i
		}
		s[i] = first
	}
	for c, i := range firstIn {
		for dx := range int32(reach + 1) {
			for dy := int32(-reach); dy <= reach; dy++ {
				if dx*dx+dy*dy > reach*reach {
					continue
				}
				if other, taken := firstIn[cell{c.x + dx, c.y + dy}]; taken {
					s.join(i, other)
				}
			}
		}
	}
	return s
}
