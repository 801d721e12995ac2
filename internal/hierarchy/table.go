package hierarchy

import (
	"context"

	"github.com/turnwise/turnwise/internal/goal"
	"github.com/turnwise/turnwise/internal/graph"
)

// Cell is one point of the front between a source and a target of a table.
type Cell struct {
	Cost           graph.Cost
	Source, Target int // positions among the source's and the target's own ends
	Extra          graph.Extra
}

// Table calls visit for every source and target, row by row, with what Solve and Totals would give
// for them. The front is valid during the call, and empty if there is no route.
func (x *Index) Table(ctx context.Context, g goal.Goal, sources, targets [][]graph.End, visit func(s, t int, front []Cell)) error {
	q := x.NewQuery()
	var cells []Cell
	for s := range sources {
		for t := range targets {
			costs, err := q.Solve(ctx, g, sources[s], targets[t])
			if err != nil {
				return err
			}
			cells = cells[:0]
			for i, cost := range costs {
				source, target, extra := q.Totals(i)
				cells = append(cells, Cell{cost, source, target, extra})
			}
			visit(s, t, cells)
		}
	}
	return nil
}
