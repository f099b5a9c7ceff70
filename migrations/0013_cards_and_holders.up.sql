-- A card that is already stored is due at once, so that its expiry is learned in the background.
ALTER TABLE cards
    ADD outgoing        bigint,
    ADD expiry          integer, -- The year times 100, plus the month.
    ADD due_at          timestamptz DEFAULT 'epoch',
    ADD external_id     text,
    ADD cardholder_uuid uuid,
    ADD operator_freeze text,
    ADD auto_topup      jsonb,
    ADD awaits_funds    boolean, -- This, due_at and search_text follow from the other columns, and are kept for queries.
    ADD search_text     text,
    ADD course          jsonb;
ALTER TABLE cards ALTER due_at DROP DEFAULT;

CREATE INDEX cards_due ON cards (due_at) WHERE due_at IS NOT NULL AND status IN ('active', 'frozen');
CREATE INDEX cards_awaiting_funds ON cards (workspace_id, uuid) WHERE awaits_funds;
CREATE INDEX cards_by_last4 ON cards (workspace_id, last4, uuid) WHERE last4 IS NOT NULL;
CREATE INDEX cards_by_product ON cards (workspace_id, product_id, uuid);
CREATE INDEX cards_by_holder ON cards (workspace_id, cardholder_uuid, uuid) WHERE cardholder_uuid IS NOT NULL;
CREATE INDEX cards_by_shown_status ON cards (
    workspace_id, (CASE WHEN status = 'active' AND (risk_frozen OR operator_freeze IS NOT NULL) THEN 'frozen' ELSE status END), uuid);
-- It is not unique, because one statement may pass an id from one card to another. The workspace's lock keeps it so, and verify checks it.
CREATE INDEX cards_by_external_id ON cards (workspace_id, external_id, uuid) WHERE external_id IS NOT NULL;

-- Running totals by the status that is shown, so that a list of cards need not count them.
CREATE TABLE card_totals (
    workspace_id bigint NOT NULL,
    product_id   bigint NOT NULL,
    status       text NOT NULL,
    total        bigint NOT NULL,
    PRIMARY KEY (workspace_id, product_id, status)
) WITH (fillfactor = 50);
INSERT INTO card_totals
SELECT workspace_id, product_id, CASE WHEN status = 'active' AND risk_frozen THEN 'frozen' ELSE status END, count(*) FROM cards GROUP BY 1, 2, 3;

ALTER TABLE orders
    ADD moved            bigint CHECK (moved > 0),
    ADD replacement_uuid uuid,
    ADD failure_detail   text;
-- A card's other orders are in orders_by_turn, so a top-up pays for no further index.
CREATE INDEX orders_out_of_line ON orders (workspace_id, card_uuid, uuid) WHERE turn IS NULL;
CREATE UNIQUE INDEX ledger_rows_withdrawn_once ON ledger_rows (workspace_id, order_uuid) WHERE direction = 2 AND reason_code = 'card_withdrawal';

ALTER TABLE wallets
    ADD alert_below bigint,
    ADD alerted     boolean,
    ADD topup_needs bigint;

CREATE TABLE cardholders (
    workspace_id      bigint NOT NULL,
    uuid              uuid NOT NULL,
    first_name        text NOT NULL,
    last_name         text NOT NULL,
    search_text       text NOT NULL,
    private           bytea NOT NULL, -- Sealed.
    external_id       text,
    metadata          jsonb,
    terms_accepted_at timestamptz,
    inactive          boolean NOT NULL,
    version           bigint NOT NULL,
    lacks             integer NOT NULL, -- A bit for each optional field that is empty, so that asking needs no key.
    created_at        timestamptz NOT NULL,
    PRIMARY KEY (workspace_id, uuid)
);
CREATE INDEX cardholders_by_external_id ON cardholders (workspace_id, external_id, uuid) WHERE external_id IS NOT NULL;
CREATE INDEX cardholders_inactive ON cardholders (workspace_id, uuid) WHERE inactive;

-- These say which rows show a holder, so that erasing one needs no scan.
ALTER TABLE events ADD cardholder_uuid uuid;
ALTER TABLE idempotency_keys ADD cardholder_uuid uuid;
ALTER TABLE operator_idempotency_keys ADD cardholder_uuid uuid;
CREATE INDEX events_by_holder ON events (workspace_id, cardholder_uuid) WHERE cardholder_uuid IS NOT NULL;
CREATE INDEX idempotency_keys_by_holder ON idempotency_keys (cardholder_uuid) WHERE cardholder_uuid IS NOT NULL;
CREATE INDEX operator_idempotency_keys_by_holder ON operator_idempotency_keys (cardholder_uuid) WHERE cardholder_uuid IS NOT NULL;

-- Text is found by its runs of one to three characters, as pg_trgm would find it. That extension may not be
-- installed, and cannot index fewer than three. Each hash is seeded with the workspace, so a search reads only its own.
CREATE FUNCTION text_terms(workspace bigint, folded text, shortest integer) RETURNS bigint[] LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE AS $$
DECLARE
    terms bigint[] := '{}';
BEGIN
    FOR size IN shortest..3 LOOP
        FOR start IN 1..length(folded) - size + 1 LOOP
            terms := array_append(terms, hashtextextended(substr(folded, start, size) COLLATE "C", workspace));
        END LOOP;
    END LOOP;
    RETURN terms;
END $$;

CREATE FUNCTION metadata_terms(workspace bigint, metadata jsonb) RETURNS bigint[] LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE AS $$
BEGIN
    RETURN ARRAY(
        SELECT hashtextextended(term COLLATE "C", workspace) FROM jsonb_each_text(metadata), unnest(ARRAY[key, key || '=' || value]) AS term);
END $$;

-- Every search reads an index's list of pending entries, so that is kept short.
CREATE INDEX cards_by_text ON cards USING gin (text_terms(workspace_id, search_text, 1))
    WITH (gin_pending_list_limit = 128) WHERE search_text IS NOT NULL;
CREATE INDEX cardholders_by_text ON cardholders USING gin (text_terms(workspace_id, search_text, 1)) WITH (gin_pending_list_limit = 128);
CREATE INDEX cards_by_metadata ON cards USING gin (metadata_terms(workspace_id, metadata))
    WITH (gin_pending_list_limit = 128) WHERE metadata IS NOT NULL;

-- The searches are functions so that they have their own planner settings: only the indexes above can then serve them.
CREATE FUNCTION cardholders_with_text(workspace bigint, folded text) RETURNS SETOF cardholders LANGUAGE plpgsql STABLE
SET enable_bitmapscan = on SET enable_seqscan = off SET plan_cache_mode = force_generic_plan AS $$
BEGIN
    RETURN QUERY SELECT * FROM cardholders
    WHERE text_terms(workspace_id, search_text, 1) @> text_terms(workspace, folded, least(3, length(folded)))
        AND workspace_id + 0 = workspace AND strpos(search_text, folded) > 0;
END $$;

CREATE FUNCTION cards_with_text(workspace bigint, folded text) RETURNS SETOF cards LANGUAGE plpgsql STABLE
SET enable_bitmapscan = on SET enable_seqscan = off SET plan_cache_mode = force_generic_plan AS $$
BEGIN
    RETURN QUERY SELECT * FROM cards
    WHERE search_text IS NOT NULL AND text_terms(workspace_id, search_text, 1) @> text_terms(workspace, folded, least(3, length(folded)))
        AND workspace_id + 0 = workspace AND strpos(search_text, folded) > 0;
    RETURN QUERY SELECT c.* FROM cardholders_with_text(workspace, folded) h, LATERAL (
        SELECT * FROM cards WHERE workspace_id = h.workspace_id AND cardholder_uuid = h.uuid OFFSET 0) c
    WHERE strpos(coalesce(c.search_text, ''), folded) = 0;
END $$;

-- Two terms may share a hash, so the caller checks the metadata and the workspace.
CREATE FUNCTION cards_with_metadata(workspace bigint, term text) RETURNS SETOF cards LANGUAGE plpgsql STABLE
SET enable_bitmapscan = on SET enable_seqscan = off SET plan_cache_mode = force_generic_plan AS $$
BEGIN
    RETURN QUERY SELECT * FROM cards
    WHERE metadata IS NOT NULL AND metadata_terms(workspace_id, metadata) @> ARRAY[hashtextextended(term COLLATE "C", workspace)];
END $$;

INSERT INTO backfills (name) SELECT 'card names' WHERE EXISTS (SELECT FROM workspaces);
