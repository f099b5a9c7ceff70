package postgres

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"strings"

	"github.com/jackc/pgx/v5/pgconn"
	"github.com/riverqueue/river/riverdriver/riverdatabasesql"
	"github.com/riverqueue/river/rivermigrate"
	"github.com/uptrace/bun"
	"github.com/uptrace/bun/migrate"

	"github.com/cardstock/cardstock/migrations"
)

// adoptFormatOneRecord copies the list of applied migrations from where format 1 kept it. A migration then puts a view there.
const adoptFormatOneRecord = `DO $$ BEGIN
	IF (SELECT relkind FROM pg_class WHERE oid = to_regclass('bun_migrations')) = 'r' THEN
		INSERT INTO applied_migrations (name, group_id, migrated_at) SELECT name, group_id, migrated_at FROM bun_migrations ORDER BY id ON CONFLICT DO NOTHING;
	END IF;
END $$`

const (
	deadlockDetected = "40P01"
	migrationTries   = 5
)

var errSchemaBehind = errors.New("the database schema is missing or out of date: run `cardstock migrate`")

// Migrate brings the schema and what it holds up to date, and returns the names of what it applied. After a crash it resumes.
func (s *Store) Migrate(ctx context.Context) (applied []string, err error) {
	// Connections of their own: they may wait long for locks, and closing them frees the advisory one.
	config := s.route.copy()
	config.RuntimeParams["lock_timeout"] = "0"
	config.RuntimeParams["idle_in_transaction_session_timeout"] = "10min" // A backfill may work elsewhere within its batch.
	db := openBun(config, 3)
	defer func() { err = errors.Join(err, db.Close()) }()
	lock := lockSession
	if config.pooled {
		lock = lockTransaction
	}
	release, err := lock(ctx, db)
	if err != nil {
		return nil, fmt.Errorf("wait for another migration: %w", err)
	}
	defer func() { err = errors.Join(err, release()) }()

	queue, err := rivermigrate.New(riverdatabasesql.New(db.DB), &rivermigrate.Config{Logger: s.log})
	if err != nil {
		return nil, err
	}
	queueResult, err := queue.Migrate(ctx, rivermigrate.DirectionUp, nil)
	if err != nil {
		return nil, fmt.Errorf("migrate the job queue: %w", err)
	}
	for _, version := range queueResult.Versions {
		applied = append(applied, fmt.Sprintf("queue_%03d", version.Version))
	}

	migrator, err := s.newMigrator(db)
	if err != nil {
		return nil, err
	}
	if err := migrator.Init(ctx); err != nil {
		return nil, err
	}
	if _, err := db.ExecContext(ctx, adoptFormatOneRecord); err != nil {
		return nil, err
	}
	group, err := migrator.Migrate(ctx)
	if err != nil {
		return nil, fmt.Errorf("migrate: %w", err)
	}
	for _, m := range group.Migrations {
		applied = append(applied, m.String())
	}
	if err := checkBuild(ctx, db); err != nil {
		return applied, err
	}
	return applied, s.runBackfills(ctx, db)
}

// CheckSchema fails unless every migration of this build has been applied in full, and the database still takes this build.
func (s *Store) CheckSchema(ctx context.Context) error {
	var begun bool
	if err := s.pool.NewRaw("SELECT to_regclass('applied_migrations') IS NOT NULL").Scan(ctx, &begun); err != nil {
		return scrub(err)
	}
	if !begun {
		return errSchemaBehind
	}
	migrator, err := s.newMigrator(s.pool)
	if err != nil {
		return err
	}
	status, err := migrator.MigrationsWithStatus(ctx)
	if err != nil {
		return scrub(err)
	}
	queue, err := rivermigrate.New(riverdatabasesql.New(s.pool.DB), &rivermigrate.Config{Logger: s.log})
	if err != nil {
		return err
	}
	queueStatus, err := queue.Validate(ctx, nil)
	if err != nil {
		return scrub(err)
	}
	if len(status.Unapplied()) > 0 || !queueStatus.OK {
		return errSchemaBehind
	}
	if err := checkBuild(ctx, s.pool); err != nil {
		return err
	}
	unfinished, err := from[backfillRow](s.pool).Exists(ctx)
	if unfinished {
		return errSchemaBehind
	}
	return scrub(err)
}

func checkBuild(ctx context.Context, db *bun.DB) error {
	_, err := db.ExecContext(ctx, "SELECT require_current_build()")
	return err
}

func (s *Store) report(step string, done, total int64) {
	if s.progress != nil {
		s.progress(step, done, total)
	}
}

func (s *Store) newMigrator(db *bun.DB) (*migrate.Migrator, error) {
	files, err := fs.Glob(migrations.Files, "*.up.sql")
	if err != nil {
		return nil, err
	}
	all := migrate.NewMigrations()
	for _, file := range files {
		script, err := fs.ReadFile(migrations.Files, file)
		if err != nil {
			return nil, err
		}
		name, subject, _ := strings.Cut(strings.TrimSuffix(file, ".up.sql"), "_")
		all.Add(migrate.Migration{Name: name, Comment: subject, Up: s.applyAndMark(string(script))})
	}
	return migrate.NewMigrator(db, all, migrate.WithTableName("applied_migrations"), migrate.WithMarkAppliedOnSuccess(true), migrate.WithUpsert(true)), nil
}

// applyAndMark marks a migration in its own transaction. Bun marks it only
// after the commit, and a crash in between would run it twice.
func (s *Store) applyAndMark(script string) func(context.Context, *migrate.Migrator, *migrate.Migration) error {
	return func(ctx context.Context, migrator *migrate.Migrator, m *migrate.Migration) (err error) {
		s.report(m.String(), 0, 0)
		for range migrationTries {
			err = migrator.DB().RunInTx(ctx, nil, func(ctx context.Context, tx bun.Tx) error {
				if _, err := tx.Tx.ExecContext(ctx, script); err != nil {
					return err
				}
				_, err := tx.ExecContext(ctx, "INSERT INTO applied_migrations (name, group_id) VALUES (?, ?)", m.Name, m.GroupID)
				return err
			})
			// Older replicas may still be at work, and take their locks in another order.
			if server, ok := errors.AsType[*pgconn.PgError](err); !ok || server.Code != deadlockDetected {
				break
			}
		}
		return err
	}
}
