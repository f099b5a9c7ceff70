// Package observe is the metrics and spans that adapters record. They go to
// OpenTelemetry's global providers, and cost little until those are set.
package observe

import (
	"context"
	"net/http"
	"time"

	"go.opentelemetry.io/otel"
	"go.opentelemetry.io/otel/attribute"
	"go.opentelemetry.io/otel/codes"
	"go.opentelemetry.io/otel/metric"
	"go.opentelemetry.io/otel/propagation"
	"go.opentelemetry.io/otel/trace"
)

const traceHeader = "traceparent"

// The instruments.
var (
	Meter  = otel.Meter("cardstock")
	Tracer = otel.Tracer("cardstock")

	requests      = seconds("cardstock.request.duration", "Requests served, by route and status.")
	SupplierCalls = seconds("cardstock.supplier.call.duration", "Calls to the card supplier, by call and result.")
	CommitSizes   = Must(Meter.Int64Histogram("cardstock.commit.batch.size",
		metric.WithDescription("Writes in each group commit."), metric.WithExplicitBucketBoundaries(1, 2, 4, 8, 16, 32, 64, 128, 256)))
	EventsDropped = Must(Meter.Int64Counter("cardstock.supplier.events.dropped", metric.WithDescription("Events from the supplier that no workspace could take.")))
	RedisUp       = Must(Meter.Int64Gauge("cardstock.redis.up", metric.WithDescription("0 while rate limits count per process, because Redis does not answer.")))
)

func seconds(name, description string) metric.Float64Histogram {
	return Must(Meter.Float64Histogram(name, metric.WithUnit("s"), metric.WithDescription(description),
		metric.WithExplicitBucketBoundaries(.001, .005, .01, .025, .05, .1, .25, .5, 1, 2, 5, 15)))
}

// Must is for making an instrument, which fails only on a malformed name.
func Must[Instrument any](instrument Instrument, err error) Instrument {
	if err != nil {
		panic(err)
	}
	return instrument
}

// Request starts a request's span. The caller's own trace is not continued, since anyone could then choose what is sampled.
// The route given to done must be a pattern, and never a path.
func Request(ctx context.Context, requestID string) (_ context.Context, done func(route string, status int)) {
	started := time.Now()
	ctx, span := Tracer.Start(ctx, "request", trace.WithSpanKind(trace.SpanKindServer))
	return ctx, func(route string, status int) {
		requests.Record(ctx, time.Since(started).Seconds(), metric.WithAttributes(attribute.String("route", route), attribute.Int("status", status)))
		if span.IsRecording() {
			span.SetName(route)
			span.SetAttributes(attribute.String("request_id", requestID), attribute.Int("http.response.status_code", status))
			if status >= http.StatusInternalServerError {
				span.SetStatus(codes.Error, "")
			}
		}
		span.End()
	}
}

// Trace names the current span so that it can be stored, or is empty if there is none.
func Trace(ctx context.Context) string {
	carrier := propagation.MapCarrier{}
	propagation.TraceContext{}.Inject(ctx, carrier)
	return carrier[traceHeader]
}

// Resume continues what Trace named.
func Resume(ctx context.Context, stored string) context.Context {
	return propagation.TraceContext{}.Extract(ctx, propagation.MapCarrier{traceHeader: stored})
}

// PassOn lets the receiver of a request continue its trace.
func PassOn(r *http.Request) {
	propagation.TraceContext{}.Inject(r.Context(), propagation.HeaderCarrier(r.Header))
}
