package postgres

import (
	"context"
	"database/sql"
	"fmt"
	"slices"
	"time"

	"github.com/jackc/pgx/v5/pgxpool"
	"github.com/riverqueue/river/riverdriver"
	"github.com/riverqueue/river/riverdriver/riverdatabasesql"
)

const (
	// poolerPollInterval is short because, through a pooler, only a poll finds a job that another process added.
	poolerPollInterval = 250 * time.Millisecond
	localBacklog       = 256
)

type queueDriver = riverdriver.Driver[*sql.Tx]

// listenToDatabase has workers woken by any replica, on a connection of their own.
func (s *Store) listenToDatabase(ctx context.Context, db *sql.DB) (driver queueDriver, stop func(), err error) {
	config, err := pgxpool.ParseConfig("")
	if err != nil {
		return nil, nil, err
	}
	config.ConnConfig, config.MaxConns = s.route.Copy(), 1
	listener, err := pgxpool.NewWithConfig(ctx, config)
	if err != nil {
		return nil, nil, err
	}
	return riverdatabasesql.NewWithPgxListener(db, listener), listener.Close, nil
}

// listenInProcess has workers woken by this process alone. A LISTEN would stay in the pooler's session, and reach its other clients.
func (s *Store) listenInProcess(_ context.Context, db *sql.DB) (driver queueDriver, stop func(), err error) {
	w, listener := s.waker, &localListener{make(chan queueName, localBacklog)}
	w.mu.Lock()
	defer w.mu.Unlock()
	w.local = append(w.local, listener)
	return localDriver{riverdatabasesql.New(db), listener}, func() {
		w.mu.Lock()
		defer w.mu.Unlock()
		w.local = slices.DeleteFunc(w.local, func(l *localListener) bool { return l == listener })
	}, nil
}

type localDriver struct {
	queueDriver
	listener *localListener
}

func (localDriver) SupportsListener() bool { return true }

func (d localDriver) GetListener(*riverdriver.GetListenenerParams) riverdriver.Listener {
	return d.listener
}

// localListener gives River the waker's notifications. River polls for the others that it would hear, such as a leader's resigning.
type localListener struct{ due chan queueName }

func (l *localListener) tell(queues []queueName) {
	for _, queue := range queues {
		select {
		case l.due <- queue:
		default: // The poll finds it.
		}
	}
}

func (l *localListener) WaitForNotification(ctx context.Context) (*riverdriver.Notification, error) {
	select {
	case <-ctx.Done():
		return nil, ctx.Err()
	case name := <-l.due:
		return &riverdriver.Notification{Topic: "river_insert", Payload: fmt.Sprintf(`{"queue":%q}`, name.Queue)}, nil
	}
}

// It has no connection to look after.

func (*localListener) Connect(context.Context) error          { return nil }
func (*localListener) Close(context.Context) error            { return nil }
func (*localListener) Ping(context.Context) error             { return nil }
func (*localListener) Listen(context.Context, string) error   { return nil }
func (*localListener) Unlisten(context.Context, string) error { return nil }
func (*localListener) Schema() string                         { return "" }
func (*localListener) SetAfterConnectExec(string)             {}
