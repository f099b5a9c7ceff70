CREATE FUNCTION refuse_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    RAISE EXCEPTION '% on % is refused: %', TG_OP, TG_TABLE_NAME, TG_ARGV[0] USING ERRCODE = 'integrity_constraint_violation';
END $$;

-- A workspace's row is the lock on its books, and records where its ledger and its events end.
-- The low fill factor here and on other hot tables leaves room to update in place.
CREATE TABLE workspaces (
    id            bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    slug          text NOT NULL CONSTRAINT workspaces_slug_key UNIQUE,
    name          text NOT NULL,
    base_currency text NOT NULL,
    suspended     boolean NOT NULL,
    plan          text,
    last_row_id   bigint NOT NULL DEFAULT 0,
    last_row_hash bytea,
    last_row_at   timestamptz,
    last_event_id bigint NOT NULL DEFAULT 0,
    created_at    timestamptz NOT NULL DEFAULT now()
) WITH (fillfactor = 50);

CREATE TABLE tokens (
    workspace_id          bigint NOT NULL REFERENCES workspaces,
    uuid                  uuid NOT NULL,
    name                  text NOT NULL,
    digest                bytea NOT NULL UNIQUE,
    abilities             text[] NOT NULL,
    rate_limit_per_minute integer NOT NULL CHECK (rate_limit_per_minute > 0),
    allowed_ips           text[] NOT NULL,
    expires_at            timestamptz,
    disabled_at           timestamptz,
    rotated               boolean NOT NULL,
    created_at            timestamptz NOT NULL,
    PRIMARY KEY (workspace_id, uuid)
);

CREATE TABLE idempotency_keys (
    workspace_id bigint NOT NULL,
    key_hash     bytea NOT NULL,
    fingerprint  bytea NOT NULL,
    status       smallint NOT NULL,
    body         bytea,
    sealed       boolean NOT NULL,
    created_at   timestamptz NOT NULL,
    PRIMARY KEY (workspace_id, key_hash)
);
CREATE INDEX idempotency_keys_by_age ON idempotency_keys (created_at);

-- Nothing searches jobs by their contents, and each of River's indexes for that slows every order.
DROP INDEX river_job_args_index, river_job_metadata_index;
