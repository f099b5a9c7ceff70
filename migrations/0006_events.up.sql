CREATE TABLE events (
    workspace_id bigint NOT NULL,
    id           bigint NOT NULL,
    uuid         uuid NOT NULL,
    type         text NOT NULL,
    body         text NOT NULL, -- The JSON that is delivered, byte for byte.
    created_at   timestamptz NOT NULL,
    PRIMARY KEY (workspace_id, id)
);
CREATE INDEX events_by_uuid ON events (workspace_id, uuid);
CREATE INDEX events_by_type ON events (workspace_id, type, id);
CREATE INDEX events_by_age ON events (created_at);

-- How many events of each type a full block of 4096 ids has.
CREATE TABLE event_tallies (
    workspace_id bigint NOT NULL,
    block        bigint NOT NULL,
    type         text NOT NULL,
    total        integer NOT NULL,
    created_at   timestamptz NOT NULL, -- Of the block's last event.
    PRIMARY KEY (workspace_id, block, type)
);

CREATE TABLE webhook_endpoints (
    workspace_id bigint NOT NULL,
    uuid         uuid NOT NULL,
    url          text NOT NULL,
    event_types  jsonb,
    description  text,
    enabled      boolean NOT NULL,
    invoice_uuid uuid, -- Set if it is one invoice's own, and so not among the workspace's.
    secrets      bytea, -- Sealed. Null once the endpoint is deleted.
    created_at   timestamptz NOT NULL,
    deleted_at   timestamptz,
    PRIMARY KEY (workspace_id, uuid)
);
CREATE INDEX webhook_endpoints_live ON webhook_endpoints (workspace_id) WHERE deleted_at IS NULL AND invoice_uuid IS NULL;

CREATE TABLE webhook_deliveries (
    workspace_id    bigint NOT NULL,
    endpoint_uuid   uuid NOT NULL,
    uuid            uuid NOT NULL,
    event_uuid      uuid NOT NULL,
    event_type      text NOT NULL,
    status          text NOT NULL,
    attempts        jsonb NOT NULL,
    next_attempt_at timestamptz,
    created_at      timestamptz NOT NULL,
    PRIMARY KEY (workspace_id, endpoint_uuid, uuid)
);
CREATE INDEX webhook_deliveries_by_status ON webhook_deliveries (workspace_id, endpoint_uuid, status, uuid) WHERE status <> 'succeeded';
CREATE INDEX webhook_deliveries_by_age ON webhook_deliveries (created_at);

CREATE TABLE encryption_keys (
    workspace_id bigint PRIMARY KEY,
    public_key   bytea NOT NULL,
    created_at   timestamptz NOT NULL
);
