-- Every amount is a whole number of its currency's minor units.
--
-- Tables on the write path have no foreign keys. Each would cost a look-up a row,
-- their parents are never deleted, and they are written under the workspace's lock.

CREATE TABLE wallets (
    workspace_id  bigint NOT NULL,
    currency      text NOT NULL,
    available     bigint NOT NULL,
    held          bigint NOT NULL CHECK (held >= 0),
    revenue       bigint NOT NULL,
    pool          bigint NOT NULL,
    frozen_at     timestamptz,
    frozen_reason text,
    reconciled_at timestamptz,
    PRIMARY KEY (workspace_id, currency)
) WITH (fillfactor = 50);

CREATE TABLE ledger_rows (
    workspace_id      bigint NOT NULL,
    id                bigint NOT NULL CHECK (id > 0),
    amount            bigint NOT NULL CHECK (amount > 0),
    balance_after     bigint NOT NULL,
    created_at        timestamptz NOT NULL,
    txn_group_id      uuid NOT NULL,
    account_card_uuid uuid,
    reference_uuid    uuid,
    order_uuid        uuid,
    direction         smallint NOT NULL CHECK (direction IN (1, 2)),
    hash_version      smallint NOT NULL,
    reason_code       text NOT NULL,
    account_code      text NOT NULL,
    currency          text NOT NULL,
    reference_type    text,
    description       text,
    hash              bytea NOT NULL,
    PRIMARY KEY (workspace_id, id)
);
CREATE INDEX ledger_rows_by_reason ON ledger_rows (workspace_id, reason_code, id);
CREATE INDEX ledger_rows_by_reference ON ledger_rows (workspace_id, reference_uuid, id) WHERE reference_uuid IS NOT NULL;
CREATE INDEX ledger_rows_by_reference_type ON ledger_rows (workspace_id, reference_type, id) WHERE reference_type <> 'Card';
CREATE INDEX ledger_rows_by_card_account ON ledger_rows (workspace_id, account_card_uuid, id) WHERE account_card_uuid IS NOT NULL;
CREATE INDEX ledger_rows_by_wallet_account ON ledger_rows (workspace_id, currency, account_code, id)
    WHERE account_code IN ('wallet.available', 'wallet.held');
CREATE UNIQUE INDEX ledger_rows_hold_ends_once ON ledger_rows (workspace_id, order_uuid)
    WHERE direction = 2 AND reason_code IN ('held_capture', 'held_release', 'held_release_admin');
CREATE UNIQUE INDEX ledger_rows_payout_hold_ends_once ON ledger_rows (workspace_id, reference_uuid)
    WHERE direction = 1 AND account_code <> 'platform.revenue'
        AND reason_code IN ('withdrawal_completed', 'withdrawal_canceled', 'withdrawal_rejected');
CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON ledger_rows
    FOR EACH STATEMENT EXECUTE FUNCTION refuse_change('the ledger is append-only');

-- How many rows of each kind a full block of 4096 ids has: under the nil UUID for all of them, and for each busy reference.
CREATE TABLE ledger_tallies (
    workspace_id   bigint NOT NULL,
    reference_uuid uuid NOT NULL,
    block          bigint NOT NULL,
    reason_code    text NOT NULL,
    reference_type text NOT NULL,
    total          integer NOT NULL,
    PRIMARY KEY (workspace_id, reference_uuid, block, reason_code, reference_type)
);

-- The id of the first row written at or after a time, or one past the last row.
-- Ids have no gaps and time never goes back, so a binary search stands in for an
-- index that every write would have to keep.
CREATE FUNCTION ledger_first_row_from(workspace bigint, since timestamptz) RETURNS bigint
LANGUAGE plpgsql STABLE STRICT AS $$
DECLARE
    low    bigint := 1;
    high   bigint := (SELECT last_row_id + 1 FROM workspaces WHERE id = workspace);
    middle bigint;
BEGIN
    WHILE low < high LOOP
        middle := (low + high) / 2;
        IF (SELECT created_at FROM ledger_rows WHERE workspace_id = workspace AND id = middle) >= since THEN
            high := middle;
        ELSE
            low := middle + 1;
        END IF;
    END LOOP;
    RETURN low;
END $$;

CREATE TABLE deposits (
    workspace_id bigint NOT NULL,
    reference    text NOT NULL,
    uuid         uuid NOT NULL,
    amount       bigint NOT NULL CHECK (amount > 0),
    currency     text NOT NULL,
    created_at   timestamptz NOT NULL,
    PRIMARY KEY (workspace_id, reference)
);

-- Each pair that an operator has reversed, by the id of its first row.
CREATE TABLE reversals (
    workspace_id bigint NOT NULL,
    row_id       bigint NOT NULL,
    txn_group_id uuid NOT NULL,
    PRIMARY KEY (workspace_id, row_id)
);
