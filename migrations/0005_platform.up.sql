CREATE TABLE subscription_products (
    code     text PRIMARY KEY,
    name     text NOT NULL,
    currency text NOT NULL,
    price    bigint NOT NULL CHECK (price >= 0)
);

CREATE TABLE subscriptions (
    workspace_id   bigint NOT NULL,
    uuid           uuid NOT NULL,
    product_code   text NOT NULL,
    status         text NOT NULL,
    currency       text NOT NULL,
    price          bigint NOT NULL CHECK (price >= 0),
    started_at     timestamptz NOT NULL,
    next_period    integer NOT NULL,
    next_charge_at timestamptz,
    canceled_at    timestamptz,
    PRIMARY KEY (workspace_id, uuid)
);
CREATE INDEX subscriptions_by_next_charge ON subscriptions (next_charge_at);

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
