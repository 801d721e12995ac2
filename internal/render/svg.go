package render

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/turnwise/turnwise/internal/directions"
	"github.com/turnwise/turnwise/internal/geo"
	"github.com/turnwise/turnwise/internal/maneuver"
)

// Routes take Okabe and Ito's colours, which all kinds of colour vision tell apart.
const (
	simplestColour = "#0072b2"
	fastestColour  = "#d55e00"
)

var middleColours = [...]string{"#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#3b3b3b"}

// routeKey returns the look of one route among several. Once the colours run out they return dashed.
func routeKey(i, count int) Key {
	switch {
	case i == count-1:
		return Key{Colour: simplestColour}
	case i == 0:
		return Key{Colour: fastestColour}
	}
	dashes := [...]string{"", "8 3", "2 2"}
	return Key{Colour: middleColours[(i-1)%len(middleColours)], dashes: dashes[(i-1)/len(middleColours)%len(dashes)]}
}

// routeMargin is the room around routes for their pins, in pixels.
const routeMargin = 44

func appendSVG(dst []byte, r *report) ([]byte, error) {
	const width, height = 1200, 800
	box, l := boxOf(r.Routes), r.legend()
	s := NewStreets(r.Network, box, width, height)
	panel := s.makeRoom(box, r.Routes, l.size())
	s.reserve(panel)
	dst = s.AppendStreets(s.Open(append(dst, xmlHeader...), r.title()))
	dst = s.AppendNames(s.appendRoutes(dst, r.Routes))
	return s.Close(l.appendAt(dst, panel.min), r.lang, r.Imperial), nil
}

func (r *report) legend() *legend {
	const mostKeys = 17 // as many as there are looks
	l := &legend{title: r.title(), lines: []string{r.goalSentence()}}
	if comparison := r.comparison(&r.Routes[0]); len(r.Routes) == 1 && comparison != "" {
		l.lines = append(l.lines, comparison)
	}
	for i := range r.Routes {
		if i >= mostKeys-1 && i < len(r.Routes)-1 {
			continue
		}
		key := routeKey(i, len(r.Routes))
		key.Label = r.caption(&r.Routes[i])
		if amount, _ := r.excess(&r.Routes[i]); amount != "" && len(r.Routes) > 1 {
			key.note = "+" + amount
		}
		l.keys = append(l.keys, key)
	}
	return l
}

// boxOf returns the box around routes, the short way round if they cross 180°.
func boxOf(routes []directions.Route) geo.Box {
	const turn = 360 * geo.UnitsPerDegree
	origin := routes[0].Geometry[0]
	box := geo.Box{Min: origin, Max: origin}
	var west, east float64 // of the origin
	for i := range routes {
		for _, p := range routes[i].Geometry {
			box.Min.Lat, box.Max.Lat = min(box.Min.Lat, p.Lat), max(box.Max.Lat, p.Lat)
			if offset := math.Remainder(float64(p.Lon)-float64(origin.Lon), turn); offset < west {
				west, box.Min.Lon = offset, p.Lon
			} else if offset > east {
				east, box.Max.Lon = offset, p.Lon
			}
		}
	}
	return box
}

// makeRoom fits the routes as large as they can be beside a panel, and returns where that goes.
// It tries the corners, and then moves the routes aside bit by bit.
func (s *Streets) makeRoom(box geo.Box, routes []directions.Route, size xy) rect {
	const steps, footer = 8, 20
	canvas := xy{s.width, s.height}
	far := canvas.minus(size).minus(xy{legendMargin, legendMargin + footer})
	corners := []xy{{legendMargin, legendMargin}, {far.x, legendMargin}, {legendMargin, far.y}, far}
	for step := 0; ; step++ {
		aside := size.plus(xy{legendMargin, legendMargin}).times(float64(step) / steps)
		s.fit(box, rect{xy{aside.x, 0}, canvas}.grown(-routeMargin))
		scale := s.scale
		if s.fit(box, rect{xy{0, aside.y}, canvas}.grown(-routeMargin)); s.scale < scale {
			s.fit(box, rect{xy{aside.x, 0}, canvas}.grown(-routeMargin))
		}
		var points []xy
		for i := range routes {
			points = append(points, resample(s.pixels(routes[i].Geometry), 10)...)
		}
		points = append(points, s.pixel(routes[0].Geometry[0]))
		for _, corner := range corners {
			panel := rect{corner, corner.plus(size)}
			if step == steps || !slices.ContainsFunc(points, panel.grown(routeMargin/2).holds) {
				return panel
			}
		}
	}
}

// appendRoutes draws routes side by side where they share a road, with a dot at each turn.
// The last is the simplest: its turns are numbered, and its roads named.
func (s *Streets) appendRoutes(dst []byte, routes []directions.Route) []byte {
	count := float64(len(routes))
	width := max(min(5.5, 2+5/count, 22/count), 1.2)
	gap := min(width, 22/count)
	paths := make([][]xy, len(routes))
	for i := range routes {
		path := simplify(s.pixels(routes[i].Geometry), invisible*min(count, 4))
		paths[i] = shifted(path, (float64(i)-(count-1)/2)*gap)
		dst = appendStroke(dst, appendPathData(nil, paths[i]), "#fff", width+3.5, "")
	}
	for i, path := range paths {
		key := routeKey(i, len(routes))
		dst = fmt.Appendf(dst, `<g class="route" data-route="%d">`, i+1)
		dst = append(appendStroke(dst, appendPathData(nil, path), key.Colour, width, key.dashes), "</g>\n"...)
	}
	last := len(routes) - 1
	for i := range routes[:last] {
		dst = s.appendTurnDots(dst, &routes[i], paths[i], routeKey(i, len(routes)).Colour)
	}
	dst = s.appendMarks(dst, &routes[last])
	for _, path := range paths[max(last-len(middleColours)-1, 0):] {
		s.take(resample(path, 8), width/2)
	}
	for i := range routes[last].Steps {
		step := &routes[last].Steps[i]
		dst = s.appendAlong(dst, s.pixels(routes[last].Geometry[step.First:step.Last+1]),
			text{size: 13, colour: ink, strong: true}, s.signed(step.Name, step.Ref, step.Class), 12+count*gap/2)
	}
	return dst
}

func isTurn(step *directions.Step) bool {
	return step.Type != maneuver.Depart && step.Type != maneuver.Arrive
}

// appendTurnDots marks a route's turns on its line as drawn, which may lie beside the road.
func (s *Streets) appendTurnDots(dst []byte, route *directions.Route, path []xy, colour string) []byte {
	points := append(resample(path, 1), path[0])
	for i := range route.Steps {
		if step := &route.Steps[i]; isTurn(step) {
			at := s.pixel(step.Location)
			at = slices.MinFunc(points, func(a, b xy) int { return cmp.Compare(a.minus(at).length(), b.minus(at).length()) })
			dst = fmt.Appendf(dst, `<circle cx="%.1f" cy="%.1f" r="3.4" fill="#fff" stroke="%s" stroke-width="2"/>`+"\n", at.x, at.y, colour)
		}
	}
	return dst
}

// marks returns what each step is called on a picture and on the card: stops are A, B, C and turns 1, 2, 3.
func marks(route *directions.Route) []string {
	labels := make([]string, len(route.Steps))
	stop, turn := 0, 0
	for i := range route.Steps {
		if step := &route.Steps[i]; isTurn(step) {
			turn++
			labels[i] = strconv.Itoa(turn)
			continue
		} else if step.Type == maneuver.Arrive {
			stop++
		}
		for n := stop + 1; n > 0; n = (n - 1) / 26 {
			labels[i] = string(rune('A'+(n-1)%26)) + labels[i]
		}
	}
	return labels
}

// appendMarks places the stops first, so that where marks crowd it is the turns that give way.
func (s *Streets) appendMarks(dst []byte, route *directions.Route) []byte {
	labels := marks(route)
	var pins, turns []byte
	for i := range route.Steps {
		if step := &route.Steps[i]; i == 0 || step.Type == maneuver.Arrive {
			pins = s.AppendPin(pins, step.Location, labels[i])
		}
	}
	for i := range route.Steps {
		if step := &route.Steps[i]; isTurn(step) {
			b := badge{radius: 10, fill: "#fff", rim: simplestColour, letters: ink}
			turns = append(s.appendBadge(nil, s.pixel(step.Location), labels[i], b), turns...) // under those before, with its leader
		}
	}
	return append(append(dst, turns...), pins...)
}
