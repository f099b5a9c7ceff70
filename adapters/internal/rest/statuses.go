package rest

import (
	"net/http"
	"slices"
	"strings"

	"github.com/cardstock/cardstock/core/fault"
)

// statuses is the one table of codes. Any `<resource>.not_found` is a 404 too.
var statuses = map[fault.Code]int{
	fault.MalformedRequest:       http.StatusBadRequest,
	fault.Unauthenticated:        http.StatusUnauthorized,
	fault.IPNotAllowed:           http.StatusForbidden,
	fault.InsufficientAbility:    http.StatusForbidden,
	fault.InsufficientRole:       http.StatusForbidden,
	"approval.own_request":       http.StatusForbidden,
	fault.WorkspaceInactive:      http.StatusForbidden,
	fault.MethodNotAllowed:       http.StatusMethodNotAllowed,
	fault.PayloadTooLarge:        http.StatusRequestEntityTooLarge,
	fault.UnsupportedMediaType:   http.StatusUnsupportedMediaType,
	fault.ValidationFailed:       http.StatusUnprocessableEntity,
	fault.IdempotencyKeyInvalid:  http.StatusUnprocessableEntity,
	fault.IdempotencyKeyConflict: http.StatusUnprocessableEntity,
	fault.RateLimited:            http.StatusTooManyRequests,
	fault.UpstreamUnavailable:    http.StatusBadGateway,
	fault.Unavailable:            http.StatusServiceUnavailable,

	"wallet.insufficient_balance": http.StatusPaymentRequired,
	"card.insufficient_balance":   http.StatusPaymentRequired,

	"card.already_frozen":             http.StatusConflict,
	"card.not_frozen":                 http.StatusConflict,
	"card.not_active":                 http.StatusConflict,
	"card.closed":                     http.StatusConflict,
	"card.order_in_progress":          http.StatusConflict,
	"card.frozen_by_risk":             http.StatusConflict,
	"card.frozen_by_operator":         http.StatusConflict,
	"card.external_id_taken":          http.StatusConflict,
	"cardholder.has_cards":            http.StatusConflict,
	"purchase.not_disputable":         http.StatusConflict,
	"purchase.already_disputed":       http.StatusConflict,
	"supplier_account.in_use":         http.StatusConflict,
	"dispute.ended":                   http.StatusConflict,
	"three_ds_challenge.not_pending":  http.StatusConflict,
	"three_ds_challenge.needs_code":   http.StatusConflict,
	"wallet.not_frozen":               http.StatusConflict,
	"card.encryption_key_missing":     http.StatusConflict,
	"webhook.limit_reached":           http.StatusConflict,
	"webhook.endpoint_disabled":       http.StatusConflict,
	"invoice.limit_reached":           http.StatusConflict,
	"invoice.not_cancelable":          http.StatusConflict,
	"payout.not_cancelable":           http.StatusConflict,
	"wallet.frozen":                   http.StatusConflict,
	"workspace.slug_taken":            http.StatusConflict,
	"card_product.code_taken":         http.StatusConflict,
	"operator.email_taken":            http.StatusConflict,
	"operator.last_admin":             http.StatusConflict,
	"approval.not_pending":            http.StatusConflict,
	"approval.outdated":               http.StatusConflict,
	"operator.name_taken":             http.StatusConflict,
	"deposit.reference_conflict":      http.StatusConflict,
	"payment.conflict":                http.StatusConflict,
	"payout.not_approvable":           http.StatusConflict,
	"payout.debt_outstanding":         http.StatusConflict,
	"payout.not_pending":              http.StatusConflict,
	"payout.not_awaiting_operator":    http.StatusConflict,
	"token.not_active":                http.StatusConflict,
	"member.exists":                   http.StatusConflict,
	"member.limit_reached":            http.StatusConflict,
	"dashboard.disabled":              http.StatusConflict,
	"order.not_awaiting_platform":     http.StatusConflict,
	"ticket.resolved":                 http.StatusConflict,
	"ticket.cause_remains":            http.StatusConflict,
	"ticket.too_many_notes":           http.StatusConflict,
	"transaction.not_reversible":      http.StatusConflict,
	"transaction.already_reversed":    http.StatusConflict,
	"subscription_product.code_taken": http.StatusConflict,
	"subscription.exists":             http.StatusConflict,
	"subscription.canceled":           http.StatusConflict,

	"card.product_unavailable":    http.StatusUnprocessableEntity,
	"card.not_supported":          http.StatusUnprocessableEntity,
	"invoice.asset_not_accepted":  http.StatusUnprocessableEntity,
	"payout.wallet_not_found":     http.StatusUnprocessableEntity,
	"payout.asset_not_accepted":   http.StatusUnprocessableEntity,
	"payout.amount_below_minimum": http.StatusUnprocessableEntity,
	"payout.no_route":             http.StatusUnprocessableEntity,
	"payout.quote_expired":        http.StatusUnprocessableEntity,
	"webhook.url_invalid":         http.StatusUnprocessableEntity,
	"card.amount_below_minimum":   http.StatusUnprocessableEntity,
}

// pageConflicts are refusals that only the dashboard's own forms can meet, so no spec lists them.
var pageConflicts = []fault.Code{"token.limit_reached", "member.last_owner", "member.in_other_workspace"}

func statusOf(code fault.Code) int {
	if status, ok := statuses[code]; ok {
		return status
	}
	if slices.Contains(pageConflicts, code) {
		return http.StatusConflict
	}
	if strings.HasSuffix(string(code), ".not_found") {
		return http.StatusNotFound
	}
	return http.StatusInternalServerError
}
