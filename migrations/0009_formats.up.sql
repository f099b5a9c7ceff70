-- A build says which format it writes in the setting cardstock.format; one that does not say writes format 1.
-- A build of an older format would leave figures that the current one misreads, so the database refuses it.
-- Only connections named cardstock are asked, so that psql and backups work as ever.

-- Every write to the books starts here, so this waits for those under way without a deadlock.
LOCK TABLE workspaces IN EXCLUSIVE MODE;

CREATE FUNCTION build_is_outdated() RETURNS boolean LANGUAGE sql STABLE
RETURN current_setting('application_name') = 'cardstock'
    AND coalesce(nullif(current_setting('cardstock.format', true), ''), '1')::integer < 2;

-- Its code is that of a read-only database, which older builds answer with a 503 and so with a retry elsewhere.
CREATE FUNCTION require_current_build() RETURNS boolean LANGUAGE plpgsql STABLE AS $$
BEGIN
    IF build_is_outdated() THEN
        RAISE EXCEPTION 'a newer Cardstock has upgraded this database, and this build may no longer use it: replace it with the newer one'
            USING ERRCODE = 'read_only_sql_transaction';
    END IF;
    RETURN true;
END $$;

CREATE FUNCTION refuse_outdated_build() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    PERFORM require_current_build();
    RETURN NULL;
END $$;

-- Tables that are only ever written together with one of these are left out, to spare the write path.
DO $$
DECLARE
    guarded text;
BEGIN
    FOREACH guarded IN ARRAY ARRAY[
        'workspaces', 'wallets', 'cards', 'orders', 'purchases', 'subscriptions', 'tickets', 'idempotency_keys',
        'invoices', 'payout_quotes', 'payouts', 'webhook_endpoints', 'encryption_keys', 'audit_log', 'reconciliations',
        'river_job', 'river_leader'
    ] LOOP
        EXECUTE format(
            'CREATE TRIGGER current_build BEFORE INSERT OR UPDATE OR DELETE ON %I FOR EACH STATEMENT
             WHEN (current_setting(''cardstock.format'', true) IS DISTINCT FROM ''2'') EXECUTE FUNCTION refuse_outdated_build()', guarded);
    END LOOP;
END $$;

-- Format 1 reads this as it starts, so this is where it is stopped.
DROP TABLE IF EXISTS bun_migrations;
CREATE VIEW bun_migrations AS SELECT * FROM applied_migrations WHERE require_current_build();

-- Work that a migration leaves to be done in batches. A row goes when its work is done, and no build serves until none is left.
CREATE TABLE backfills (
    name           text PRIMARY KEY,
    done           bigint NOT NULL DEFAULT 0,
    last_workspace bigint NOT NULL DEFAULT 0, -- With last_key, where the next batch starts.
    last_key       text
);
