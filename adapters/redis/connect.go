package redis

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net/url"
	"strings"

	goredis "github.com/redis/go-redis/v9"
	"github.com/redis/go-redis/v9/maintnotifications"
)

const (
	keyPrefix = "cardstock:rate:"
	// A script's keys must share a slot, and any address may be counted with any token. So the braces put every key in one.
	clusterKeyPrefix = "cardstock:rate:{all}:"
	// noRetries, because a script that got no answer may have counted.
	noRetries = -1
)

var (
	errURL         = errors.New("is not a Redis URL, such as redis://host:6379/0, redis+cluster://host:6379 or redis+sentinel://host:26379?master_name=NAME")
	errClusterURL  = errors.New("is not a Redis Cluster URL, such as redis+cluster://host:6379?addr=other:6379, which has no database number")
	errSentinelURL = errors.New("is not a Redis Sentinel URL, such as redis+sentinel://host:26379/0?master_name=NAME&addr=other:26379")
)

// target is what a URL names: one server, a cluster, or the primary that sentinels know.
type target struct {
	keyPrefix string
	connect   func() goredis.UniversalClient
}

// CheckURL says what is wrong with a Redis URL, without repeating it.
func CheckURL(url string) error {
	_, err := parseURL(url)
	return err
}

// parseURL drops the library's errors, which quote the URL.
func parseURL(text string) (target, error) {
	u, err := url.Parse(text)
	if err != nil {
		return target{}, errURL
	}
	scheme, topology, _ := strings.Cut(u.Scheme, "+")
	u.Scheme = scheme
	switch topology {
	case "cluster":
		return clusterAt(u)
	case "sentinel":
		return sentinelsAt(u)
	default:
		return serverAt(text)
	}
}

func serverAt(url string) (target, error) {
	options, err := goredis.ParseURL(url)
	if err != nil {
		return target{}, errURL
	}
	options.ContextTimeoutEnabled, options.MaxRetries, options.DialerRetries = true, noRetries, 1
	options.MaintNotificationsConfig = &maintnotifications.Config{Mode: maintnotifications.ModeDisabled}
	return target{keyPrefix, func() goredis.UniversalClient { return goredis.NewClient(options) }}, nil
}

func clusterAt(u *url.URL) (target, error) {
	options, err := goredis.ParseClusterURL(u.String())
	if database := strings.Trim(u.Path, "/"); err != nil || (database != "" && database != "0") {
		return target{}, errClusterURL
	}
	options.ContextTimeoutEnabled, options.MaxRetries, options.DialerRetries = true, noRetries, 1
	options.MaxRedirects = noRetries // The library also spends these on lost connections.
	options.MaintNotificationsConfig = &maintnotifications.Config{Mode: maintnotifications.ModeDisabled}
	return target{clusterKeyPrefix, func() goredis.UniversalClient { return goredis.NewClusterClient(options) }}, nil
}

func sentinelsAt(u *url.URL) (target, error) {
	options, err := goredis.ParseFailoverURL(u.String())
	if err != nil || options.MasterName == "" {
		return target{}, errSentinelURL
	}
	if options.ReplicaOnly || options.RouteByLatency || options.RouteRandomly {
		return target{}, errors.New("may not have replica_only, route_by_latency or route_randomly, since only the primary can count")
	}
	options.ContextTimeoutEnabled, options.MaxRetries, options.DialerRetries = true, noRetries, 1
	options.ReadTimeout = callTimeout // Or a silent sentinel holds up the search for the primary, seconds at a time.
	return target{keyPrefix, func() goredis.UniversalClient { return goredis.NewFailoverClient(options) }}, nil
}

// explained adds what to write, if the error shows that the URL names the wrong kind of Redis.
func explained(client goredis.UniversalClient, err error) error {
	_, clustered := client.(*goredis.ClusterClient)
	switch {
	case err == nil:
		return nil
	case !clustered && (goredis.HasErrorPrefix(err, "CROSSSLOT") || goredis.HasErrorPrefix(err, "MOVED")):
		return fmt.Errorf("this is a node of a Redis Cluster, so its URL must start with redis+cluster:// or rediss+cluster:// (%w)", err)
	case strings.Contains(err.Error(), "cluster support disabled"):
		return fmt.Errorf("this is not a Redis Cluster, so its URL must start with redis:// or rediss:// (%w)", err)
	case goredis.HasErrorPrefix(err, "unknown command"):
		return errors.New("this server runs no scripts; if it is a sentinel, write redis+sentinel://host:26379?master_name=NAME")
	case errors.Is(err, goredis.Nil):
		return errors.New("no sentinel that answered knows the URL's master_name")
	default:
		return err
	}
}

// libraryLog takes the lines that the library would print to standard error, outside the log's format.
type libraryLog struct{ log *slog.Logger }

func (l libraryLog) Printf(ctx context.Context, format string, args ...any) {
	l.log.DebugContext(ctx, "the Redis client reports", "report", fmt.Sprintf(format, args...))
}
