CREATE TABLE invoices (
    workspace_id     bigint NOT NULL,
    uuid             uuid NOT NULL,
    status           text NOT NULL,
    amount           bigint NOT NULL CHECK (amount > 0),
    received_micros  bigint NOT NULL,
    fee_basis_points integer NOT NULL,
    network          text NOT NULL,
    address          text NOT NULL,
    page_id          text NOT NULL UNIQUE,
    payment_url      text NOT NULL,
    recent_payments  jsonb NOT NULL,
    description      text,
    metadata         jsonb,
    webhook_url      text,
    endpoint_uuid    uuid,
    expires_at       timestamptz NOT NULL,
    created_at       timestamptz NOT NULL,
    PRIMARY KEY (workspace_id, uuid)
);
CREATE INDEX invoices_by_expiry ON invoices (expires_at) WHERE status = 'pending';

CREATE TABLE payments (
    workspace_id bigint NOT NULL,
    transfer_key text NOT NULL, -- Network, transaction and index, in one spelling.
    invoice_uuid uuid NOT NULL,
    tx_hash      text NOT NULL,
    tx_index     integer NOT NULL,
    micros       bigint NOT NULL CHECK (micros > 0),
    fee          bigint NOT NULL,
    created_at   timestamptz NOT NULL,
    PRIMARY KEY (workspace_id, transfer_key)
);

CREATE TABLE payout_wallets (
    workspace_id bigint NOT NULL REFERENCES workspaces,
    uuid         uuid NOT NULL,
    asset        text NOT NULL,
    network      text NOT NULL,
    address      text NOT NULL,
    label        text NOT NULL,
    created_at   timestamptz NOT NULL,
    removed_at   timestamptz,
    PRIMARY KEY (workspace_id, uuid)
);

CREATE TABLE payout_quotes (
    workspace_id bigint NOT NULL,
    uuid         uuid NOT NULL,
    wallet_uuid  uuid NOT NULL,
    asset        text NOT NULL,
    amount       bigint NOT NULL,
    fee          bigint NOT NULL,
    routing_fee  bigint NOT NULL,
    rate         text NOT NULL,
    output       text NOT NULL,
    rail_id      text NOT NULL,
    used         boolean NOT NULL,
    created_at   timestamptz NOT NULL,
    PRIMARY KEY (workspace_id, uuid)
);

CREATE TABLE payouts (
    workspace_id  bigint NOT NULL,
    uuid          uuid NOT NULL,
    status        text NOT NULL,
    currency      text NOT NULL,
    amount        bigint NOT NULL CHECK (amount > 0),
    fee           bigint NOT NULL CHECK (fee >= 0),
    wallet_uuid   uuid NOT NULL,
    asset         text NOT NULL,
    network       text NOT NULL,
    address       text NOT NULL,
    output        text NOT NULL,
    quote_uuid    uuid,
    rail_quote_id text,
    tx_hash       text,
    reference     text,
    rejection     text,
    with_operator boolean NOT NULL,
    by_hand       boolean NOT NULL,
    rail          text,
    attempts      integer NOT NULL,
    poll_until    timestamptz,
    ticket_uuid   uuid,
    created_at    timestamptz NOT NULL,
    PRIMARY KEY (workspace_id, uuid)
);
CREATE TRIGGER ends_once BEFORE UPDATE ON payouts FOR EACH ROW
    WHEN (OLD.status IN ('completed', 'canceled', 'rejected') AND NEW.status <> OLD.status)
    EXECUTE FUNCTION refuse_change('the payout has ended');
