package server

import (
	"bytes"
	"net/http"
	"strconv"
	"time"

	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/collectors"
	"github.com/prometheus/client_golang/prometheus/promauto"
	"github.com/prometheus/common/expfmt"
)

// metrics is a server's Prometheus metrics. No label takes its value from a request, so their number is bounded.
type metrics struct {
	registry *prometheus.Registry
	requests *prometheus.CounterVec
	seconds  *prometheus.HistogramVec
	reloads  *prometheus.CounterVec
	loaded   *prometheus.GaugeVec
}

func newMetrics(g *gate) *metrics {
	registry := prometheus.NewRegistry()
	registry.MustRegister(collectors.NewGoCollector(), collectors.NewProcessCollector(collectors.ProcessCollectorOpts{}))
	with := promauto.With(registry)
	with.NewGaugeFunc(prometheus.GaugeOpts{
		Name: "turnwise_requests_working", Help: "Requests that hold one of the slots for concurrent work.",
	}, func() float64 { return float64(len(g.slots)) })
	with.NewGaugeFunc(prometheus.GaugeOpts{
		Name: "turnwise_requests_waiting", Help: "Requests that wait for a slot.",
	}, func() float64 { return float64(g.waiting.Load()) })
	return &metrics{
		registry: registry,
		requests: with.NewCounterVec(prometheus.CounterOpts{
			Name: "turnwise_http_requests_total", Help: "Requests answered, by route and HTTP status.",
		}, []string{"route", "status"}),
		seconds: with.NewHistogramVec(prometheus.HistogramOpts{
			Name: "turnwise_http_request_duration_seconds", Help: "Time from reading a request to writing its reply.",
			Buckets: prometheus.ExponentialBuckets(0.000125, 2, 18),
		}, []string{"route"}),
		reloads: with.NewCounterVec(prometheus.CounterOpts{
			Name: "turnwise_map_reloads_total", Help: "Attempts to reload a map, by result: ok or failed.",
		}, []string{"map", "result"}),
		loaded: with.NewGaugeVec(prometheus.GaugeOpts{
			Name: "turnwise_map_loaded_timestamp_seconds", Help: "When the map in use was loaded.",
		}, []string{"map"}),
	}
}

// routeMetrics is one route's series, looked up beforehand for the usual case.
type routeMetrics struct {
	byStatus *prometheus.CounterVec
	ok       prometheus.Counter
	seconds  prometheus.Observer
}

func (m *metrics) forRoute(label string) routeMetrics {
	byStatus := m.requests.MustCurryWith(prometheus.Labels{"route": label})
	return routeMetrics{byStatus, byStatus.WithLabelValues("200"), m.seconds.WithLabelValues(label)}
}

func (m routeMetrics) observe(status int, elapsed time.Duration) {
	m.seconds.Observe(elapsed.Seconds())
	if status == http.StatusOK {
		m.ok.Inc()
	} else {
		m.byStatus.WithLabelValues(strconv.Itoa(status)).Inc()
	}
}

// serve writes the text format itself: promhttp would stream it, without a Content-Length.
func (m *metrics) serve(w http.ResponseWriter, _ *http.Request) error {
	families, err := m.registry.Gather()
	if err != nil {
		return err
	}
	var body bytes.Buffer
	for _, family := range families {
		if _, err := expfmt.MetricFamilyToText(&body, family); err != nil {
			return err
		}
	}
	send(w, http.StatusOK, string(expfmt.NewFormat(expfmt.TypeTextPlain)), body.Bytes())
	return nil
}
