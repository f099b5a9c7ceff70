package contracttests

import (
	"fmt"
	"net/url"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cardstock/cardstock/adapters/postgres"
	"github.com/cardstock/cardstock/core/books"
	"github.com/cardstock/cardstock/core/fault"
	"github.com/cardstock/cardstock/core/ledger"
	"github.com/cardstock/cardstock/core/money"
	"github.com/cardstock/cardstock/core/workspace"
)

const (
	poolerFlag = "--database-pooler"

	// sessionState is what a client could find that another had left.
	sessionState = `SELECT concat_ws(' ', nullif(current_setting('cardstock.format', true), ''), current_setting('application_name'),
		current_setting('lock_timeout'), current_setting('idle_in_transaction_session_timeout'), current_setting('transaction_isolation'),
		current_setting('standard_conforming_strings'), current_setting('timezone'), current_setting('jit'),
		current_setting('enable_bitmapscan'), current_setting('enable_seqscan'), current_setting('plan_cache_mode'),
		(SELECT count(*) FROM pg_prepared_statements), (SELECT count(*) FROM pg_listening_channels()),
		(SELECT count(*) FROM pg_locks WHERE locktype = 'advisory' AND pid = pg_backend_pid()))`

	// noteWrites records the settings of writes by a lane, by an operator, and by River in and out of a transaction.
	noteWrites = `DO $$ DECLARE watched text; BEGIN
		CREATE TABLE noted (name text, settings text);
		CREATE FUNCTION note() RETURNS trigger LANGUAGE plpgsql AS $f$ BEGIN
			INSERT INTO noted VALUES (TG_TABLE_NAME, concat_ws(' ', current_setting('cardstock.format', true), current_setting('application_name'),
				current_setting('lock_timeout') <> '0', current_setting('idle_in_transaction_session_timeout'), current_setting('transaction_isolation'),
				current_setting('standard_conforming_strings'), current_setting('timezone'), current_setting('jit')));
			RETURN NULL;
		END $f$;
		FOREACH watched IN ARRAY ARRAY['audit_log', 'orders', 'river_job', 'river_leader', 'river_queue'] LOOP
			EXECUTE format('CREATE TRIGGER note AFTER INSERT OR UPDATE OR DELETE ON %I EXECUTE FUNCTION note()', watched);
		END LOOP;
	END $$`
)

// stateOfSessions holds n transactions at once, so that a pool of that size shows all its sessions.
func stateOfSessions(t *testing.T, databaseURL string, n int) (states []string) {
	for range n {
		conn := (&deployment{databaseURL: databaseURL}).connect(t)
		defer func() { require.NoError(t, conn.Close(t.Context())) }()
		results, err := conn.PgConn().Exec(t.Context(), "BEGIN;"+sessionState).ReadAll()
		require.NoError(t, err)
		states = append(states, string(results[1].Rows[0][0]))
		defer func() { require.NoError(t, conn.PgConn().Exec(t.Context(), "COMMIT").Close()) }()
	}
	return states
}

func TestEveryCommandWorksThroughAPoolerAndLeavesNothingInItsSessions(t *testing.T) {
	t.Parallel()
	const sessions = 4
	dataDir, direct := newDataDir(t), &deployment{databaseURL: newDatabase(t)}
	for _, unsuitable := range []string{"default_transaction_isolation = serializable", "standard_conforming_strings = off", "timezone = 'Asia/Tokyo'"} {
		shared.sql(t, "ALTER DATABASE "+direct.sql(t, "SELECT current_database()::text")[0]+" SET "+unsuitable)
	}
	pooled := behindPgBouncer(t, direct.databaseURL, fmt.Sprint("default_pool_size = ", sessions))
	run := func(args ...string) string {
		printed, code := cardstock(secretsOfTests, append(args, "--database-url", pooled, poolerFlag)...)
		assert.Zero(t, code, printed)
		return printed
	}

	// More of them than there are sessions.
	migrations := strings.Join(atOnce(sessions+1, func(int) string { return run("migrate") }), "")
	require.Equal(t, 1, strings.Count(migrations, "applied 0001"), migrations)
	direct.sql(t, noteWrites)
	direct.sql(t, "CREATE INDEX river_job_kind_ccnew ON river_job (kind)")
	direct.sql(t, "UPDATE pg_index SET indisvalid = false WHERE indexrelid = 'river_job_kind_ccnew'::regclass")

	d := startDev(t, dataDir, "--database-url", pooled, poolerFlag)
	api := d.replica(t, poolerFlag, "--role=api") // Its jobs reach the workers only by their poll.
	w := api.newTenant(t, "500.00")
	card := w.activeCard("20.00")
	for _, accepted := range atOnce(10, func(int) reply { return w.topUp(card, "5.00") }) {
		w.completed(accepted)
	}
	assert.Equal(t, "68.00", w.card(card).Balance) // The fee is 2.00.
	assert.Contains(t, run("admin", "bootstrap", "on-call"), "cs_op_")
	assert.Contains(t, run("verify"), "The books are right.")
	assert.Contains(t, run("check", "--supplier-url", d.supplierURL), "ok       database")

	const kindIndexes = "SELECT oid::text FROM pg_class WHERE relname LIKE 'river_job_kind%'"
	eventually(t, "the leftover index is dropped", func() bool { return len(direct.sql(t, kindIndexes)) == 1 })
	assert.Equal(t, []string{"audit_log", "orders", "river_job", "river_leader", "river_queue"}, direct.sql(t, "SELECT DISTINCT name FROM noted ORDER BY 1"))
	assert.Equal(t, []string{"2 cardstock t 15s read committed on UTC off"}, direct.sql(t, "SELECT DISTINCT settings FROM noted"))
	old := direct.sql(t, kindIndexes)[0]
	direct.sql(t, `INSERT INTO river_job (kind, queue, args, max_attempts) VALUES ('chore', 'chores', '{"name":"reindex_queue"}', 1)`)
	eventually(t, "the rebuild gives its session back", func() bool {
		return direct.sql(t, "SELECT state::text FROM river_job WHERE args->>'name' = 'reindex_queue' ORDER BY id DESC")[0] == "completed"
	})
	assert.NotContains(t, direct.sql(t, kindIndexes), old)

	untouched := stateOfSessions(t, direct.databaseURL, 1)[0]
	for _, state := range stateOfSessions(t, pooled, sessions) {
		assert.Equal(t, untouched, state)
	}
	for _, p := range []*process{d.process, api.process} {
		assert.NoError(t, p.checkLog())
		assert.NotContains(t, p.log.String(), `"level":"ERROR"`)
	}

	// As the migration to a later format would.
	direct.sql(t, `CREATE OR REPLACE FUNCTION build_is_outdated() RETURNS boolean LANGUAGE sql STABLE
		RETURN current_setting('application_name') = 'cardstock' AND current_setting('cardstock.format', true) = '2'`)
	direct.sql(t, "CREATE TRIGGER later_build BEFORE INSERT ON orders EXECUTE FUNCTION refuse_outdated_build()")
	assert.Equal(t, 503, w.topUp(card, "5.00").status)
	printed, code := cardstock(nil, "verify", "--database-url", pooled, poolerFlag)
	assert.Equal(t, 1, code)
	assert.Contains(t, printed, "a newer Cardstock has upgraded this database")
}

// A backfill holds the migration's lock and a batch's transaction while it writes through a lane.
func TestUpgradeBackfillsThroughAPoolerOfFourSessions(t *testing.T) {
	t.Parallel()
	r := unmigratedRelease(t, firstRelease)
	printed, code := cardstock(nil, "migrate", "--database-url", behindPgBouncer(t, r.databaseURL, "default_pool_size = 4"), poolerFlag)
	require.Zero(t, code, printed)
	assert.Regexp(t, `migrating card reviews: [1-9]`, printed)
	r.requireBooksRight(t)
}

func TestAPoolerWithoutTheFlagIsNamed(t *testing.T) {
	t.Parallel()
	parsed, err := url.Parse(shared.databaseURL)
	require.NoError(t, err)
	password, _ := parsed.User.Password()
	for cause, settings := range map[string][]string{
		"unsupported startup parameter": nil,
		"start-up parameters were ignored": {"ignore_startup_parameters = cardstock.format, default_transaction_isolation, jit, lock_timeout, " +
			"idle_in_transaction_session_timeout, enable_bitmapscan"},
	} {
		pooled := behindPgBouncer(t, shared.databaseURL, settings...)
		for _, args := range [][]string{{"migrate"}, {"serve", "--supplier-url", "http://" + unusedAddress(t), "--addr=127.0.0.1:0", "--admin-addr=127.0.0.1:0"}} {
			printed, code := cardstock(secretsOfTests, append(args, "--database-url", pooled)...)
			assert.Equal(t, 1, code)
			assert.Contains(t, printed, cause)
			assert.Contains(t, printed, poolerFlag)
			assert.NotContains(t, printed, password)
		}
	}
}

// The pooler's error looks like a refusal, after which a group runs again. That could post the deposit twice.
func TestACommitThatAPoolerGivesUpOnIsNotRunAgain(t *testing.T) {
	t.Parallel()
	direct := &deployment{databaseURL: migratedDatabase(t)}
	store, err := postgres.Open(t.Context(), postgres.Config{URL: behindPgBouncer(t, direct.databaseURL, "query_timeout = 2"), Pooler: true})
	require.NoError(t, err)
	defer func() { require.NoError(t, store.Close()) }()
	const usd money.Currency = "USD"
	w, err := store.AddWorkspace(t.Context(), workspace.Workspace{Slug: unique(), BaseCurrency: usd})
	require.NoError(t, err)
	direct.sql(t, "CREATE FUNCTION stall() RETURNS trigger LANGUAGE plpgsql SET lock_timeout = 0 AS 'BEGIN PERFORM pg_advisory_xact_lock(1); RETURN NULL; END'")
	direct.sql(t, "CREATE CONSTRAINT TRIGGER stall AFTER INSERT ON ledger_rows INITIALLY DEFERRED FOR EACH ROW EXECUTE FUNCTION stall()")
	stalling := direct.connect(t)
	_, err = stalling.Exec(t.Context(), "SELECT pg_advisory_lock(1)")
	require.NoError(t, err)

	err = store.Update(t.Context(), w.ID, books.Needs{}, func(b *books.Book) error {
		return b.PostAll(ledger.Posting{Reason: ledger.USDTDeposit, From: ledger.Pool, To: ledger.Available, Amount: usd.Minor(10)})
	})
	require.ErrorIs(t, err, fault.ErrUnavailable)
	require.ErrorContains(t, err, "a commit was not confirmed")
	require.NoError(t, stalling.Close(t.Context()))
	eventually(t, "the commit ends after all", func() bool {
		wallets, err := store.Wallets(t.Context(), w.ID)
		require.NoError(t, err)
		return wallets[0].Available == usd.Minor(10)
	})
}
