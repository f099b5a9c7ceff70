-- The database refuses to change what a later decision about money relies on. `cardstock verify` checks the rest.

DO $$
DECLARE
    kept text;
BEGIN
    FOREACH kept IN ARRAY ARRAY[
        'workspaces', 'wallets', 'deposits', 'reversals', 'cards', 'orders', 'purchases', 'subscriptions',
        'invoices', 'payments', 'payout_wallets', 'payouts', 'tickets'
    ] LOOP
        EXECUTE format(
            'CREATE TRIGGER kept BEFORE DELETE OR TRUNCATE ON %I FOR EACH STATEMENT EXECUTE FUNCTION refuse_change(''its rows are kept for good'')', kept);
    END LOOP;
END $$;

CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON card_transactions
    FOR EACH STATEMENT EXECUTE FUNCTION refuse_change('card transactions are append-only');

CREATE TRIGGER fixed AFTER UPDATE ON deposits FOR EACH ROW WHEN (
    (OLD.workspace_id, OLD.reference, OLD.uuid, OLD.amount, OLD.currency) <> (NEW.workspace_id, NEW.reference, NEW.uuid, NEW.amount, NEW.currency)
    OR OLD.likeness IS NOT NULL AND OLD.likeness IS DISTINCT FROM NEW.likeness
    OR OLD.reversed_at IS NOT NULL AND NEW.reversed_at IS NULL
) EXECUTE FUNCTION refuse_change('a deposit can only be reversed');

CREATE TRIGGER fixed AFTER UPDATE ON payments FOR EACH ROW WHEN (
    to_jsonb(OLD) - 'reversed_at' <> to_jsonb(NEW) - 'reversed_at' OR OLD.reversed_at IS NOT NULL AND NEW.reversed_at IS NULL
) EXECUTE FUNCTION refuse_change('a payment can only be reversed');

CREATE TRIGGER fixed AFTER UPDATE ON reversals FOR EACH ROW WHEN (
    NOT OLD.untraced OR (OLD.workspace_id, OLD.row_id, OLD.txn_group_id) <> (NEW.workspace_id, NEW.row_id, NEW.txn_group_id)
) EXECUTE FUNCTION refuse_change('a reversal is final');

CREATE TRIGGER fixed AFTER UPDATE ON payout_wallets FOR EACH ROW WHEN (
    (OLD.workspace_id, OLD.uuid, OLD.asset, OLD.network, OLD.address) <> (NEW.workspace_id, NEW.uuid, NEW.asset, NEW.network, NEW.address)
    OR OLD.removed_at IS NOT NULL AND NEW.removed_at IS NULL
) EXECUTE FUNCTION refuse_change('a payout wallet can only be removed');

CREATE TRIGGER fixed AFTER UPDATE ON payouts FOR EACH ROW WHEN (
    (OLD.workspace_id, OLD.uuid, OLD.currency, OLD.amount, OLD.fee, OLD.wallet_uuid, OLD.asset, OLD.network, OLD.address, OLD.output, OLD.quote_uuid, OLD.rail_quote_id)
    IS DISTINCT FROM
    (NEW.workspace_id, NEW.uuid, NEW.currency, NEW.amount, NEW.fee, NEW.wallet_uuid, NEW.asset, NEW.network, NEW.address, NEW.output, NEW.quote_uuid, NEW.rail_quote_id)
    OR OLD.status <> 'pending' AND (NEW.status = 'pending' OR OLD.by_hand <> NEW.by_hand)
    OR OLD.rail IS NOT NULL AND NEW.rail IS NULL
    OR OLD.tx_hash IS NOT NULL AND OLD.tx_hash IS DISTINCT FROM NEW.tx_hash
) EXECUTE FUNCTION refuse_change('a payout keeps its amount, address, approval and transaction');

CREATE TRIGGER fixed AFTER UPDATE ON payout_quotes FOR EACH ROW WHEN (
    OLD.used OR to_jsonb(OLD) - 'used' - 'created_at' <> to_jsonb(NEW) - 'used' - 'created_at' OR NEW.created_at > OLD.created_at
) EXECUTE FUNCTION refuse_change('a quote can only be used');

CREATE TRIGGER fixed AFTER UPDATE ON invoices FOR EACH ROW WHEN (
    (OLD.workspace_id, OLD.uuid, OLD.amount, OLD.fee_basis_points, OLD.network, OLD.address)
    <> (NEW.workspace_id, NEW.uuid, NEW.amount, NEW.fee_basis_points, NEW.network, NEW.address)
) EXECUTE FUNCTION refuse_change('an invoice keeps its amount, fee and address');

CREATE TRIGGER fixed AFTER UPDATE ON subscriptions FOR EACH ROW WHEN (
    (OLD.workspace_id, OLD.product_code, OLD.currency, OLD.price) <> (NEW.workspace_id, NEW.product_code, NEW.currency, NEW.price)
    OR NEW.next_period < OLD.next_period
) EXECUTE FUNCTION refuse_change('a subscription keeps its price, and the months that it has paid');

-- On the hot tables the columns are named, so that the write path, which sets only what can change, never evaluates these.
CREATE TRIGGER fixed BEFORE UPDATE OF workspace_id, uuid, card_uuid, type, currency, held, fee, turn ON orders
    FOR EACH STATEMENT EXECUTE FUNCTION refuse_change('an order keeps its card, type and amounts');

CREATE TRIGGER fixed BEFORE UPDATE OF workspace_id, uuid, product_id, currency ON cards
    FOR EACH STATEMENT EXECUTE FUNCTION refuse_change('a card keeps its product and currency');

CREATE TRIGGER ends_once AFTER UPDATE OF status, supplier_id ON cards FOR EACH ROW WHEN (
    OLD.status IN ('closed', 'failed') AND NEW.status <> OLD.status OR OLD.supplier_id IS NOT NULL AND OLD.supplier_id IS DISTINCT FROM NEW.supplier_id
) EXECUTE FUNCTION refuse_change('a card stays closed, and keeps its id at the supplier');
