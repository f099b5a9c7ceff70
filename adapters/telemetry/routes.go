package telemetry

import (
	"context"
	"net/http"
	"time"

	"github.com/prometheus/client_golang/prometheus/promhttp"
)

const (
	probeTimeout  = 2 * time.Second
	scrapeTimeout = 10 * time.Second
	scrapesAtOnce = 4
)

// Routes returns the handlers of /healthz, /readyz and /metrics, by path.
func (t *Telemetry) Routes(ping func(context.Context) error) map[string]http.Handler {
	answer := func(w http.ResponseWriter, status int, word string) {
		w.Header().Set("Content-Type", "application/json")
		w.WriteHeader(status)
		_, _ = w.Write([]byte(`{"status":"` + word + `"}` + "\n"))
	}
	return map[string]http.Handler{
		"/healthz": http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) { answer(w, http.StatusOK, "ok") }),
		"/readyz": http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			ctx, cancel := context.WithTimeout(r.Context(), probeTimeout)
			defer cancel()
			if ping(ctx) != nil {
				answer(w, http.StatusServiceUnavailable, "database_unavailable")
				return
			}
			answer(w, http.StatusOK, "ok")
		}),
		"/metrics": promhttp.HandlerFor(t.registry, promhttp.HandlerOpts{MaxRequestsInFlight: scrapesAtOnce, Timeout: scrapeTimeout}),
	}
}
