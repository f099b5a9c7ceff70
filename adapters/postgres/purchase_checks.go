package postgres

// Like the other cross-checks, these restate the core's rules in SQL on purpose.
const (
	unsettledSQL = "greatest(0, authorized - released - settled)"
	reversedSQL  = "least(settled, greatest(corrected, recalled + greatest(0, reversed - " + unsettledSQL + ")))"
	undoneSQL    = "(" + reversedSQL + " + coalesce(recovered, 0))"
)

var purchaseChecks = []string{
	// Format 1 counted some declined requests, and did not record what a reversal undid or whether a settlement was final.
	`SELECT format('purchase %L of card %s does not have the totals of its transactions', authorization_id, card_uuid)
	FROM (SELECT * FROM purchases WHERE workspace_id = ?0) p FULL JOIN (
		SELECT card_uuid, coalesce(authorization_id, uuid::text) AS authorization_id,
			coalesce(sum(amount) FILTER (WHERE type IN ('authorization', 'increment') AND decline_reason IS NULL), 0) AS approved,
			coalesce(sum(amount) FILTER (WHERE decline_reason IS NOT NULL AND more_to_come IS NULL), 0) AS maybe_approved,
			coalesce(sum(amount) FILTER (WHERE type = 'settlement'), 0) AS settlements,
			coalesce(sum(amount) FILTER (WHERE type = 'reversal'), 0) AS reversals,
			coalesce(sum(amount) FILTER (WHERE type = 'reversal' AND reverses = 'authorization'), 0) AS of_authorization,
			coalesce(sum(amount) FILTER (WHERE type = 'reversal' AND reverses = 'settlement'), 0) AS of_settlement,
			coalesce(sum(amount) FILTER (WHERE type = 'reversal' AND reverses IS NULL AND more_to_come IS NOT NULL), 0) AS of_either,
			coalesce(sum(amount) FILTER (WHERE type = 'refund'), 0) AS refunds,
			coalesce(sum(amount) FILTER (WHERE type = 'refund_reversal'), 0) AS refund_reversals,
			bool_or(type = 'expiry' OR type = 'settlement' AND more_to_come IS FALSE) AS ended,
			bool_or(type = 'settlement' AND more_to_come IS NULL) AS maybe_ended
		FROM card_transactions WHERE workspace_id = ?0 GROUP BY 1, 2) t USING (card_uuid, authorization_id)
	WHERE CASE
		WHEN t.approved IS NULL THEN (authorized, settled, released, recalled, reversed, refunded, pending, closed) <> (0, 0, 0, 0, 0, 0, 0, false)
		ELSE (p.uuid IS NOT NULL AND authorized BETWEEN approved AND approved + maybe_approved AND settled = settlements AND released + recalled + reversed = reversals
			AND released >= of_authorization AND recalled >= of_settlement AND reversed >= of_either AND (closed = ended OR closed AND maybe_ended)
			AND refunded = refunds - refund_reversals AND refunds_recalled BETWEEN 0 AND refunds
			AND pending - coalesce(fee_pending, 0) = CASE WHEN closed THEN 0 ELSE greatest(0, ` + unsettledSQL + ` - reversed) END AND corrected BETWEEN 0 AND settled) IS NOT TRUE END`,

	`SELECT format('the settlements and refunds of card %s are not those of its transactions and ledger rows', c.uuid)
	FROM cards c
	LEFT JOIN (
		SELECT card_uuid, sum(settled - ` + undoneSQL + `) AS spent, sum(refunded) AS refunded FROM purchases WHERE workspace_id = ?0 GROUP BY 1
	) p ON p.card_uuid = c.uuid
	LEFT JOIN (
		SELECT reference_uuid, sum(paid) AS paid FROM (` + poolRowsSQL + `) r WHERE reference_type = 'Card' AND NOT is_traced GROUP BY 1
	) l ON l.reference_uuid = c.uuid
	WHERE c.workspace_id = ?0 AND (
		coalesce(c.spent, 0) <> coalesce(p.spent, 0)
		OR coalesce(c.refunded, 0) + coalesce(refunds_recalled, 0) <> coalesce(p.refunded, 0)
		OR coalesce(c.spent, 0) - coalesce(c.refunded, 0) <> coalesce(l.paid, 0)
		OR coalesce(refunds_allowed, 0) + coalesce(refunds_review, 0) + coalesce(refunds_cleared, 0) < -coalesce(l.paid, 0))`,

	`SELECT format('the foreign fees of card %s are not those of its purchases and ledger rows', c.uuid)
	FROM cards c
	LEFT JOIN (
		SELECT card_uuid, sum(fee) AS paid, sum(fee_pending) AS pending, sum((abroad ->> 'waived')::bigint) AS waived
		FROM purchases WHERE workspace_id = ?0 AND (fee, fee_pending, abroad) IS DISTINCT FROM (NULL, NULL, NULL) GROUP BY 1) p ON p.card_uuid = c.uuid
	LEFT JOIN (
		SELECT reference_uuid, sum(CASE direction WHEN 1 THEN amount ELSE -amount END) AS paid FROM ledger_rows
		WHERE workspace_id = ?0 AND account_code = 'platform.revenue'
			AND reason_code IN ('card_spend', 'card_spend_reversal', 'card_post_close_clawback', 'card_post_close_refund') GROUP BY 1
	) l ON l.reference_uuid = c.uuid
	WHERE c.workspace_id = ?0 AND (
		coalesce((activity ->> 'fees_paid')::bigint, 0), coalesce((activity ->> 'fees_pending')::bigint, 0), coalesce(l.paid, 0)
	) <> (coalesce(p.paid, 0), coalesce(p.pending, 0), coalesce(p.paid, 0) + coalesce(p.waived, 0))`,

	`SELECT format('purchase %s has been paid for a dispute that it did not win, or does not have its latest dispute', coalesce(p.uuid, d.purchase_uuid))
	FROM (
		SELECT uuid, claim, (claim ->> 'won')::bigint AS won, coalesce(recovered, 0) AS recovered,
			greatest(0, settled - ` + reversedSQL + ` - greatest(0, refunded)) AS room
		FROM purchases WHERE workspace_id = ?0 AND (claim IS NOT NULL OR recovered IS NOT NULL)) p
	FULL JOIN (
		SELECT purchase_uuid, array_agg(uuid::text) AS ids, coalesce(max(amount) FILTER (WHERE status = 'won'), 0) AS most, sum(returned) AS returned
		FROM disputes WHERE workspace_id = ?0 GROUP BY 1) d ON d.purchase_uuid = p.uuid
	WHERE (claim ->> 'dispute' = ANY (ids) AND won <= most AND (won > 0) = (most > 0) AND recovered <= least(won, room) AND returned <= won) IS NOT TRUE`,

	`SELECT format('the sum or the count of the %s purchases of %s is not that of the purchases', status, scope)
	FROM (SELECT * FROM purchase_totals WHERE workspace_id = ?0) t
	FULL JOIN (` + purchaseTotalsSQL("(SELECT * FROM purchases WHERE workspace_id = ?0) p") + `) c USING (scope, day, status, currency)
	WHERE (coalesce(t.total, 0), coalesce(t.amount, 0)) <> (coalesce(c.total, 0), coalesce(c.amount, 0))`,
}
