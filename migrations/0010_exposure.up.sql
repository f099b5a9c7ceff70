-- What a workspace owes. The backfills named at the end work these figures out for what is already stored.
ALTER TABLE wallets
    ADD reserved        bigint NOT NULL DEFAULT 0 CHECK (reserved >= 0),
    ADD allowed_refunds bigint NOT NULL DEFAULT 0;

-- Null stands for zero, since most cards have none of these, and every top-up writes the row.
ALTER TABLE cards
    ADD blocked          text,
    ADD incoming         bigint,
    ADD spent            bigint,
    ADD refunded         bigint,
    ADD refunds_allowed  bigint,
    ADD refunds_review   bigint,
    ADD refunds_cleared  bigint,
    ADD refunds_recalled bigint;

ALTER TABLE purchases
    ADD corrected        bigint NOT NULL DEFAULT 0,
    ADD refunded         bigint NOT NULL DEFAULT 0,
    ADD refunds_recalled bigint NOT NULL DEFAULT 0,
    ADD during_review    boolean NOT NULL DEFAULT false;
UPDATE purchases p SET refunded = t.refunded FROM (
    SELECT workspace_id, card_uuid, authorization_id, sum(CASE type WHEN 'refund' THEN amount ELSE -amount END) AS refunded
    FROM card_transactions WHERE type IN ('refund', 'refund_reversal') GROUP BY 1, 2, 3) t
WHERE (p.workspace_id, p.card_uuid, p.authorization_id) = (t.workspace_id, t.card_uuid, t.authorization_id);

-- more_to_come is null on the rows of format 1, which recorded none of these.
ALTER TABLE card_transactions
    ADD more_to_come boolean,
    ADD reverses     text,
    ADD first_row    bigint,
    ADD last_row     bigint;

ALTER TABLE tickets
    ADD reserved  bigint CHECK (reserved > 0),
    ADD collected bigint CHECK (collected > 0),
    ADD currency  text;
CREATE INDEX tickets_open_by_card ON tickets (workspace_id, card_uuid) WHERE resolved_at IS NULL AND card_uuid IS NOT NULL;

ALTER TABLE reversals
    ADD card_uuid        uuid,
    ADD authorization_id text,
    ADD untraced         boolean NOT NULL DEFAULT true;

-- A transaction's hash means the same in every workspace, so these two indexes do not lead with one.
ALTER TABLE deposits
    ADD likeness    text,
    ADD reversed_at timestamptz;
CREATE INDEX deposits_by_likeness ON deposits (likeness, workspace_id);

ALTER TABLE payments
    ADD attempt     integer NOT NULL DEFAULT 0,
    ADD by_hand     boolean NOT NULL DEFAULT false,
    ADD reversed_at timestamptz,
    DROP CONSTRAINT payments_pkey,
    ADD PRIMARY KEY (workspace_id, transfer_key, attempt);
CREATE UNIQUE INDEX payments_credited_once ON payments (workspace_id, transfer_key) WHERE reversed_at IS NULL;
CREATE INDEX payments_by_hash ON payments (split_part(transfer_key, '/', 2));
UPDATE payments p SET by_hand = true FROM audit_log a
WHERE a.action = 'payment.confirm'
    AND (a.workspace_id, a.target, a.details ->> 'tx_hash', a.details ->> 'index') = (p.workspace_id, p.invoice_uuid::text, p.tx_hash, p.tx_index::text);

ALTER TABLE payouts ADD stop_reason text;

ALTER TABLE webhook_endpoints ADD token_uuids jsonb;
CREATE INDEX webhook_endpoints_deleted ON webhook_endpoints (deleted_at) WHERE deleted_at IS NOT NULL;
CREATE INDEX webhook_endpoints_of_invoices ON webhook_endpoints (created_at) WHERE invoice_uuid IS NOT NULL;

ALTER TABLE encryption_keys ADD token_uuid uuid;
UPDATE encryption_keys k SET token_uuid = (
    SELECT actor_uuid FROM audit_log a
    WHERE a.target = encode(sha256(k.public_key), 'hex') AND a.workspace_id = k.workspace_id AND a.action = 'encryption_key.set'
    ORDER BY id DESC LIMIT 1);

-- Open tickets reserve what they would have from the start, unless a correction has been made under them.
WITH owed AS (
    SELECT t.workspace_id, t.uuid, p.currency, p.amount
    FROM tickets t JOIN payouts p ON (p.workspace_id, p.uuid) = (t.workspace_id, t.payout_uuid)
    WHERE t.resolved_at IS NULL AND t.kind = 'payout_late_success'
    UNION ALL
    SELECT t.workspace_id, t.uuid, c.currency, trunc((ours - theirs) * 10::numeric ^ scale(ours))
    FROM tickets t JOIN cards c ON (c.workspace_id, c.uuid) = (t.workspace_id, t.card_uuid),
        CAST(substring(t.details ->> 'ours' FROM '^closed with (-?\d{1,12}(?:\.\d+)?)$') AS numeric) AS ours,
        CAST(substring(t.details ->> 'supplier' FROM '^closed with (-?\d{1,12}(?:\.\d+)?)$') AS numeric) AS theirs
    WHERE t.resolved_at IS NULL AND t.kind = 'card_mismatch'
)
UPDATE tickets t SET reserved = owed.amount, currency = owed.currency FROM owed
WHERE (t.workspace_id, t.uuid) = (owed.workspace_id, owed.uuid) AND owed.amount > 0
    AND NOT EXISTS (SELECT FROM ledger_rows r WHERE (r.workspace_id, r.reference_uuid) = (t.workspace_id, t.uuid));

UPDATE wallets w SET reserved = owed.amount
FROM (SELECT workspace_id, currency, sum(reserved) AS amount FROM tickets WHERE reserved IS NOT NULL GROUP BY 1, 2) AS owed
WHERE (w.workspace_id, w.currency) = (owed.workspace_id, owed.currency);

INSERT INTO backfills (name)
SELECT unnest(ARRAY['card totals', 'deposit references', 'reversals', 'card reviews']) WHERE EXISTS (SELECT FROM workspaces);
