-- The running totals of one authorization.
CREATE TABLE purchases (
    workspace_id     bigint NOT NULL,
    card_uuid        uuid NOT NULL,
    authorization_id text NOT NULL,
    currency         text NOT NULL,
    authorized       bigint NOT NULL,
    settled          bigint NOT NULL,
    released         bigint NOT NULL,
    recalled         bigint NOT NULL,
    reversed         bigint NOT NULL,
    closed           boolean NOT NULL,
    merchant         jsonb NOT NULL,
    pending          bigint NOT NULL CHECK (pending >= 0), -- This and status follow from the totals, and are kept for queries.
    status           text NOT NULL,
    expires_at       timestamptz,
    created_at       timestamptz NOT NULL,
    PRIMARY KEY (workspace_id, card_uuid, authorization_id)
);
CREATE INDEX purchases_by_expiry ON purchases (expires_at) WHERE pending > 0;

-- One event of the card network. A status of pending means that of its purchase.
CREATE TABLE card_transactions (
    workspace_id     bigint NOT NULL,
    card_uuid        uuid NOT NULL,
    uuid             uuid NOT NULL,
    event_key        text NOT NULL,
    type             text NOT NULL,
    status           text NOT NULL,
    authorization_id text,
    currency         text NOT NULL,
    amount           bigint NOT NULL CHECK (amount >= 0),
    merchant         jsonb NOT NULL,
    decline_reason   text,
    created_at       timestamptz NOT NULL,
    PRIMARY KEY (workspace_id, card_uuid, uuid),
    UNIQUE (workspace_id, card_uuid, event_key)
);
