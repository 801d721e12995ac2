// Package reach holds the way from every junction to the best of some targets, and writes it
// as CSV, GeoJSON or a picture.
package reach

import (
	"bufio"
	"fmt"
	"io"
	"strings"

	"github.com/turnwise/turnwise/internal/directions"
	"github.com/turnwise/turnwise/internal/goal"
	"github.com/turnwise/turnwise/internal/graph"
	"github.com/turnwise/turnwise/internal/roads"
)

// Result is the ways to some targets from all over a network.
type Result struct {
	Network   *roads.Network
	Kind      goal.Kind // Fastest or Simplest
	Targets   []directions.Stop
	Junctions []Way // by JunctionID
	Segments  []Way // by SegmentID: from its middle, in the better direction
}

// Way is the best route from one place to any target.
type Way struct {
	Cost     graph.Cost
	Duration float64 // seconds; zero on a plain network
	Distance float64 // metres; likewise
	Turns    int
	Target   int        // its place in Result.Targets
	Next     roads.Edge // the edge to set out on, unless Arrived
	Found    bool       // if not, there is no route and nothing else is set
	Arrived  bool       // the place is the target itself
}

// Formats returns the names of the formats.
func Formats() []string { return []string{"csv", "geojson", "svg"} }

// Write writes a result in one of the Formats.
func Write(w io.Writer, format string, r *Result) error {
	write := map[string]func(*bufio.Writer, *Result){"csv": writeCSV, "geojson": writeGeoJSON, "svg": writeSVG}[format]
	switch {
	case write == nil:
		return fmt.Errorf("unknown format %q: choose one of %s", format, strings.Join(Formats(), ", "))
	case format != "csv" && !r.Network.Info.Located:
		return fmt.Errorf("cannot write %s: this network has no positions: "+
			"add the columns from_lat, from_lon, to_lat and to_lon, or choose csv", format)
	}
	buffered := bufio.NewWriterSize(w, 64<<10)
	write(buffered, r)
	return buffered.Flush() // which reports any earlier failure
}
