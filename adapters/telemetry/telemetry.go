// Package telemetry serves metrics and health checks, and exports traces, with OpenTelemetry.
package telemetry

import (
	"context"
	"errors"
	"log/slog"
	"regexp"
	"time"

	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/collectors"
	"go.opentelemetry.io/otel"
	"go.opentelemetry.io/otel/attribute"
	"go.opentelemetry.io/otel/exporters/otlp/otlptrace/otlptracehttp"
	otelprometheus "go.opentelemetry.io/otel/exporters/prometheus"
	"go.opentelemetry.io/otel/sdk/metric"
	"go.opentelemetry.io/otel/sdk/resource"
	"go.opentelemetry.io/otel/sdk/trace"

	"github.com/cardstock/cardstock/adapters/internal/observe"
)

const (
	exportTimeout = 3 * time.Second
	// labelSets is enough for every status of every route.
	labelSets = 5000
)

// anyURL is kept out of the log, since a receiver's path may hold a key.
var anyURL = regexp.MustCompile(`https?://[^\s"]+`)

// Config says where traces go.
type Config struct {
	TracesURL     string // An OTLP/HTTP receiver; empty for no traces.
	TracesPercent int
	Log           *slog.Logger
}

// Telemetry owns OpenTelemetry's global providers, so a process has one.
type Telemetry struct {
	registry *prometheus.Registry
	meters   *metric.MeterProvider
	tracers  *trace.TracerProvider
}

// Start begins recording. It makes no call.
func Start(ctx context.Context, cfg Config) (*Telemetry, error) {
	t := &Telemetry{registry: prometheus.NewRegistry()}
	t.registry.MustRegister(collectors.NewGoCollector(), collectors.NewProcessCollector(collectors.ProcessCollectorOpts{}))
	otel.SetErrorHandler(otel.ErrorHandlerFunc(func(err error) {
		cfg.Log.Warn("telemetry failed", "error", anyURL.ReplaceAllString(err.Error(), "(URL)"))
	}))
	service, err := resource.New(ctx, resource.WithAttributes(attribute.String("service.name", "cardstock")), resource.WithFromEnv())
	if err != nil {
		return nil, err
	}
	reader, err := otelprometheus.New(otelprometheus.WithRegisterer(t.registry), otelprometheus.WithoutScopeInfo())
	if err != nil {
		return nil, err
	}
	t.meters = metric.NewMeterProvider(metric.WithReader(reader), metric.WithResource(service), metric.WithCardinalityLimit(labelSets))
	otel.SetMeterProvider(t.meters)
	observe.EventsDropped.Add(ctx, 0) // So that the first one shows as an increase.
	if cfg.TracesURL == "" {
		return t, nil
	}
	exporter, err := otlptracehttp.New(ctx, otlptracehttp.WithEndpointURL(cfg.TracesURL), otlptracehttp.WithTimeout(exportTimeout))
	if err != nil {
		return nil, err
	}
	sampler := trace.ParentBased(trace.TraceIDRatioBased(float64(cfg.TracesPercent) / 100)) //nolint:forbidigo // It is not money.
	t.tracers = trace.NewTracerProvider(trace.WithBatcher(exporter), trace.WithResource(service), trace.WithSampler(sampler))
	otel.SetTracerProvider(t.tracers)
	return t, nil
}

// Stop tries briefly to send the spans that are waiting. Losing them is no reason to fail.
func (t *Telemetry) Stop(ctx context.Context) {
	ctx, cancel := context.WithTimeout(ctx, exportTimeout)
	defer cancel()
	err := t.meters.Shutdown(ctx)
	if t.tracers != nil {
		err = errors.Join(err, t.tracers.Shutdown(ctx))
	}
	if err != nil {
		otel.Handle(err)
	}
}
