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
