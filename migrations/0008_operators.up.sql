CREATE TABLE operators (
    uuid        uuid PRIMARY KEY,
    name        text NOT NULL,
    digest      bytea NOT NULL UNIQUE,
    disabled_at timestamptz,
    created_at  timestamptz NOT NULL
);
CREATE UNIQUE INDEX operators_name_key ON operators (name) WHERE disabled_at IS NULL;

CREATE TABLE console_sessions (
    digest        bytea PRIMARY KEY,
    operator_uuid uuid NOT NULL REFERENCES operators,
    expires_at    timestamptz NOT NULL, -- Each use moves it on, as far as ends_at.
    ends_at       timestamptz NOT NULL
);

CREATE TABLE operator_idempotency_keys (
    operator_uuid uuid NOT NULL REFERENCES operators,
    key_hash      bytea NOT NULL,
    fingerprint   bytea NOT NULL,
    status        smallint NOT NULL,
    body          bytea,
    sealed        boolean NOT NULL,
    created_at    timestamptz NOT NULL,
    PRIMARY KEY (operator_uuid, key_hash)
);

CREATE TABLE audit_log (
    id           bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    actor_uuid   uuid,
    actor_name   text NOT NULL,
    request_id   text,
    action       text NOT NULL,
    workspace_id bigint,
    target       text NOT NULL,
    details      jsonb NOT NULL,
    created_at   timestamptz NOT NULL DEFAULT clock_timestamp()
);
CREATE INDEX audit_log_by_workspace ON audit_log (workspace_id, id);
CREATE INDEX audit_log_by_request ON audit_log (request_id);
CREATE INDEX audit_log_by_target ON audit_log (target, id);
CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON audit_log
    FOR EACH STATEMENT EXECUTE FUNCTION refuse_change('the audit log is append-only');

CREATE TABLE tickets (
    workspace_id bigint NOT NULL,
    uuid         uuid NOT NULL,
    kind         text NOT NULL,
    summary      text NOT NULL,
    order_uuid   uuid,
    card_uuid    uuid,
    payout_uuid  uuid,
    created_at   timestamptz NOT NULL,
    resolved_at  timestamptz,
    subject      text,
    details      jsonb,
    notes        jsonb,
    PRIMARY KEY (workspace_id, uuid)
);
CREATE INDEX tickets_by_subject ON tickets (workspace_id, subject) WHERE subject IS NOT NULL;
CREATE INDEX tickets_open ON tickets (uuid) WHERE resolved_at IS NULL;

CREATE TABLE reconciliations (
    uuid              uuid PRIMARY KEY,
    workspace_id      bigint,
    scheduled_for     timestamptz UNIQUE, -- Set on the daily run, so that replicas queue it once.
    status            text NOT NULL,
    workspaces_total  bigint NOT NULL,
    workspaces_done   bigint NOT NULL,
    workspaces_failed bigint NOT NULL,
    rows_checked      bigint NOT NULL,
    cards_checked     bigint NOT NULL,
    cards_skipped     bigint NOT NULL,
    differences       bigint NOT NULL,
    created_at        timestamptz NOT NULL,
    heard_at          timestamptz, -- When its worker last reported.
    finished_at       timestamptz
);
