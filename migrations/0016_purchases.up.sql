-- A purchase with a uuid is listed. One without has had no transaction.
ALTER TABLE purchases
    ADD uuid           uuid,
    ADD requested      bigint,
    ADD decline_reason text,
    ADD verified       boolean,
    ADD vouched        smallint,
    ADD abroad         jsonb,
    ADD claim          jsonb,
    ADD shown_status   text, -- This and the rest follow from the other columns, and are kept for queries.
    ADD merchant_key   uuid,
    ADD recovered      bigint,
    ADD fee            bigint,
    ADD fee_pending    bigint; -- It is part of pending.

ALTER TABLE card_transactions
    ADD requested         bigint,
    ADD merchant_amount   bigint,
    ADD merchant_currency text,
    ADD hook_failure      text;
-- An authorization is found by its key, so deciding one pays for no further index.
CREATE INDEX card_transactions_by_purchase ON card_transactions (workspace_id, card_uuid, authorization_id)
    WHERE type <> 'authorization' AND authorization_id IS NOT NULL;

UPDATE purchases p SET uuid = t.first, requested = t.requested, verified = t.verified, vouched = t.vouched,
    decline_reason = CASE WHEN t.requested IS NULL THEN t.any_decline ELSE nullif(t.decline_reason, 'authorization_closed') END
FROM (
    SELECT workspace_id, card_uuid, authorization_id, min(uuid::text COLLATE "C")::uuid AS first, min(decline_reason) AS any_decline,
        min(amount) FILTER (WHERE type = 'authorization') AS requested,
        min(decline_reason) FILTER (WHERE type = 'authorization') AS decline_reason,
        min(15) FILTER (WHERE type = 'authorization') AS vouched,
        bool_or(type = 'authorization' AND amount = 0 AND decline_reason IS NULL) AS verified
    FROM card_transactions WHERE authorization_id IS NOT NULL GROUP BY 1, 2, 3) t
WHERE (p.workspace_id, p.card_uuid, p.authorization_id) = (t.workspace_id, t.card_uuid, t.authorization_id);

-- An event that names no authorization is a purchase of its own, under its transaction's id.
INSERT INTO purchases (
    workspace_id, card_uuid, authorization_id, uuid, currency, merchant, created_at,
    authorized, released, recalled, reversed, pending, settled, refunded, closed, status)
SELECT workspace_id, card_uuid, uuid::text, uuid, currency, merchant, created_at, 0, 0, 0, 0, 0,
    CASE type WHEN 'settlement' THEN amount ELSE 0 END, CASE type WHEN 'refund' THEN amount WHEN 'refund_reversal' THEN -amount ELSE 0 END,
    type = 'settlement', CASE type WHEN 'settlement' THEN 'settled' ELSE 'reversed' END
FROM card_transactions WHERE authorization_id IS NULL;

CREATE UNIQUE INDEX purchases_by_uuid ON purchases (workspace_id, uuid);
CREATE INDEX purchases_by_card ON purchases (workspace_id, card_uuid, uuid);
CREATE INDEX purchases_by_status ON purchases (workspace_id, shown_status, uuid) WHERE shown_status <> 'settled';
CREATE INDEX purchases_by_merchant ON purchases (workspace_id, merchant_key, uuid) WHERE merchant_key IS NOT NULL;

-- Running totals, so that a list need not count, nor a chart add up. Days are UTC days that the purchases began on, counted from 1970.
-- The scope is the nil UUID, with a day; a merchant's key, with the first day of a month; or a card, with a day of 0.
CREATE TABLE purchase_totals (
    workspace_id bigint NOT NULL,
    scope        uuid NOT NULL,
    day          integer NOT NULL,
    status       text NOT NULL,
    currency     text NOT NULL,
    total        bigint NOT NULL,
    amount       bigint NOT NULL,
    PRIMARY KEY (workspace_id, scope, day, status, currency)
) WITH (fillfactor = 70);
CREATE INDEX purchase_totals_by_day ON purchase_totals (workspace_id, day) WHERE day > 0;

-- Each name once, so that a purchase at a known merchant adds nothing to the index of text.
CREATE TABLE merchant_names (
    workspace_id bigint NOT NULL,
    key          uuid NOT NULL,
    search_text  text NOT NULL,
    PRIMARY KEY (workspace_id, key)
);
CREATE INDEX merchant_names_by_text ON merchant_names USING gin (text_terms(workspace_id, search_text, 1)) WITH (gin_pending_list_limit = 128);

CREATE FUNCTION merchants_with_text(workspace bigint, folded text) RETURNS SETOF uuid LANGUAGE plpgsql STABLE
SET enable_bitmapscan = on SET enable_seqscan = off SET plan_cache_mode = force_generic_plan AS $$
BEGIN
    RETURN QUERY SELECT key FROM merchant_names
    WHERE text_terms(workspace_id, search_text, 1) @> text_terms(workspace, folded, least(3, length(folded)))
        AND workspace_id + 0 = workspace AND strpos(search_text, folded) > 0;
END $$;

INSERT INTO backfills (name) SELECT 'purchases' WHERE EXISTS (SELECT FROM workspaces);

CREATE TABLE disputes (
    workspace_id  bigint NOT NULL,
    uuid          uuid NOT NULL,
    card_uuid     uuid NOT NULL,
    purchase_uuid uuid NOT NULL,
    status        text NOT NULL,
    reason        text NOT NULL,
    explanation   text NOT NULL,
    currency      text NOT NULL,
    amount        bigint NOT NULL CHECK (amount > 0),
    returned      bigint NOT NULL CHECK (returned >= 0),
    supplier_id   text,
    ticket_uuid   uuid,
    created_at    timestamptz NOT NULL,
    ended_at      timestamptz,
    PRIMARY KEY (workspace_id, uuid)
);
CREATE INDEX disputes_by_purchase ON disputes (workspace_id, purchase_uuid);
CREATE TRIGGER kept BEFORE DELETE OR TRUNCATE ON disputes FOR EACH STATEMENT EXECUTE FUNCTION refuse_change('its rows are kept for good');
CREATE TRIGGER fixed AFTER UPDATE ON disputes FOR EACH ROW WHEN (
    (OLD.workspace_id, OLD.uuid, OLD.purchase_uuid, OLD.amount) <> (NEW.workspace_id, NEW.uuid, NEW.purchase_uuid, NEW.amount)
    OR OLD.status = 'won' AND (NEW.status, NEW.returned) <> (OLD.status, OLD.returned)
) EXECUTE FUNCTION refuse_change('a dispute keeps its purchase and amount, and is won once');

CREATE TABLE challenges (
    workspace_id    bigint NOT NULL,
    uuid            uuid NOT NULL,
    card_uuid       uuid NOT NULL,
    card_last4      text,
    supplier_id     text NOT NULL,
    currency        text NOT NULL,
    amount          bigint NOT NULL,
    merchant        jsonb NOT NULL,
    status          text NOT NULL,
    has_code        boolean NOT NULL,
    code_jwe        text, -- Only the partner's private key opens it.
    key_fingerprint text,
    expires_at      timestamptz NOT NULL,
    created_at      timestamptz NOT NULL,
    PRIMARY KEY (workspace_id, uuid),
    UNIQUE (workspace_id, card_uuid, supplier_id)
);
CREATE INDEX challenges_by_age ON challenges (created_at);

-- An endpoint that has this is its workspace's authorization hook.
ALTER TABLE webhook_endpoints ADD hook jsonb;
