CREATE TABLE card_products (
    id                    bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    code                  text NOT NULL CONSTRAINT card_products_code_key UNIQUE,
    display_name          text NOT NULL,
    description           text NOT NULL,
    currency              text NOT NULL,
    bin                   text NOT NULL,
    issuer_country        text NOT NULL,
    custom_holder_name    boolean NOT NULL,
    custom_address        boolean NOT NULL,
    default_address       jsonb,
    issue_fee             bigint NOT NULL CHECK (issue_fee >= 0),
    topup_fixed_fee       bigint NOT NULL CHECK (topup_fixed_fee >= 0),
    topup_basis_points    integer NOT NULL CHECK (topup_basis_points BETWEEN 0 AND 10000),
    decline_penalty       bigint NOT NULL CHECK (decline_penalty >= 0),
    min_initial_topup     bigint NOT NULL CHECK (min_initial_topup >= 0),
    min_topup             bigint NOT NULL CHECK (min_topup >= 0),
    required_subscription text,
    enabled               boolean NOT NULL
);

CREATE TABLE cards (
    workspace_id      bigint NOT NULL,
    uuid              uuid NOT NULL,
    product_id        bigint NOT NULL,
    status            text NOT NULL,
    becoming          text,
    currency          text NOT NULL,
    balance           bigint NOT NULL,
    pending           bigint NOT NULL CHECK (pending >= 0),
    turns_given       bigint NOT NULL,
    turns_served      bigint NOT NULL,
    bin               text NOT NULL,
    last4             text,
    supplier_id       text,
    first_name        text,
    last_name         text,
    billing_address   jsonb,
    label             text,
    metadata          jsonb,
    controls          jsonb,
    activity          jsonb, -- Running totals for limits and risk.
    risk_frozen       boolean NOT NULL,
    secrets_announced boolean NOT NULL,
    created_at        timestamptz NOT NULL,
    closed_at         timestamptz,
    PRIMARY KEY (workspace_id, uuid)
) WITH (fillfactor = 70);

CREATE TABLE orders (
    workspace_id   bigint NOT NULL,
    uuid           uuid NOT NULL,
    card_uuid      uuid NOT NULL,
    type           text NOT NULL,
    status         text NOT NULL,
    failure_reason text,
    currency       text NOT NULL,
    held           bigint NOT NULL,
    fee            bigint NOT NULL,
    turn           bigint,
    attempts       integer NOT NULL,
    last_fault     text,
    poll_until     timestamptz,
    ticket_uuid    uuid,
    history        jsonb,
    request_id     text,
    trace          text,
    created_at     timestamptz NOT NULL,
    ended_at       timestamptz,
    PRIMARY KEY (workspace_id, uuid),
    CHECK (fee BETWEEN 0 AND held),
    CHECK ((status = 'failed') = (failure_reason IS NOT NULL))
);
CREATE UNIQUE INDEX orders_by_turn ON orders (workspace_id, card_uuid, turn) WHERE turn IS NOT NULL;
CREATE INDEX orders_by_status ON orders (workspace_id, status, uuid) WHERE status <> 'completed';
CREATE INDEX orders_by_type ON orders (workspace_id, type, uuid) WHERE type <> 'topup_card';
CREATE TRIGGER ends_once BEFORE UPDATE ON orders FOR EACH ROW
    WHEN (OLD.status IN ('completed', 'failed') AND NEW.status <> OLD.status)
    EXECUTE FUNCTION refuse_change('the order has ended');

-- Running totals, so that a list need count only the orders that are open.
CREATE TABLE ended_orders (
    workspace_id bigint NOT NULL,
    type         text NOT NULL,
    status       text NOT NULL,
    total        bigint NOT NULL,
    PRIMARY KEY (workspace_id, type, status)
) WITH (fillfactor = 50);
