package openapi_test

import (
	"encoding/json"
	"maps"
	"strings"
	"testing"

	"github.com/getkin/kin-openapi/openapi3"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// outcomes is what the example answer of a write must show, beyond the fields of its example request.
var outcomes = map[string]string{
	"issueCard":                 `{"type": "issue_card", "status": "pending", "held_amount": "120.00"}`,
	"topUpCard":                 `{"type": "topup_card", "status": "pending", "held_amount": "106.00"}`,
	"freezeCard":                `{"type": "freeze", "status": "pending", "held_amount": "0.00"}`,
	"unfreezeCard":              `{"type": "unfreeze", "status": "pending", "held_amount": "0.00"}`,
	"closeCard":                 `{"type": "close_card", "status": "pending", "held_amount": "0.00"}`,
	"withdrawFromCard":          `{"type": "withdraw_card", "status": "pending", "held_amount": "0.00"}`,
	"replaceCard":               `{"type": "replace_card", "status": "pending"}`,
	"setCardControls":           `{"controls": {"per_transaction_limit": "50.00", "daily_limit": "100.00", "blocked_mccs": ["7995"]}}`,
	"fundSandboxWallet":         `{"wallets": [{"currency": "USD"}]}`,
	"setEncryptionKey":          `{"created_at": "2026-06-08T01:00:00+00:00"}`,
	"rotateWebhookSecret":       `{"secret": "whsec_ZXhhbXBsZQ=="}`,
	"testWebhookEndpoint":       `{"event_type": "webhook.test", "status": "pending"}`,
	"cancelInvoice":             `{"status": "canceled"}`,
	"paySandboxInvoice":         `{"status": "paid", "amount_received": "100.00", "payments": [{"amount": "100.00"}]}`,
	"cancelDispute":             `{"status": "canceled"}`,
	"decideSandboxDispute":      `{"status": "won", "returned_amount": "20.00"}`,
	"respondToThreeDSChallenge": `{"status": "approved"}`,
	"cancelPayout":              `{"status": "canceled"}`,

	"suspendWorkspace":       `{"status": "suspended"}`,
	"activateWorkspace":      `{"status": "active"}`,
	"rotateToken":            `{"token": "cs_sk_example", "disabled_at": null}`,
	"resetMember":            `{"member_uuid": "019ea4c1-7a80-7c41-b7e2-0a5c3d8f6e93"}`,
	"disableToken":           `{"key_removed": false}`,
	"disableWebhookEndpoint": `{"enabled": false}`,
	"freezeWallet":           `{"wallets": [{"frozen_reason": "Under review"}]}`,
	"unfreezeWallet":         `{"wallets": [{"frozen_at": null}]}`,
	"freezeWorkspaceCard":    `{"status": "frozen"}`,
	"unfreezeWorkspaceCard":  `{"status": "frozen"}`, // Until its order completes.
	"closeWorkspaceCard":     `{"closed_at": null}`,
	"liftCardFreeze":         `{"status": "active"}`,
	"forceCloseCard":         `{"status": "closed", "balance": "0.00"}`,
	"removeOwnFees":          `{"own_fees": {"card_issue_fixed": null, "topup_percent": null}}`,
	"allowCardProduct":       `{"allowed": true, "offered": true}`,
	"disallowCardProduct":    `{"allowed": false}`,
	"retryOrder":             `{"status": "processing"}`,
	"refundCloseOrder":       `{"status": "failed", "failure_reason": "admin_refund_close"}`,
	"openTicket":             `{"kind": "manual", "status": "open"}`,
	"addTicketNote":          `{"notes": [{"text": "The supplier confirms a lost settlement."}]}`,
	"resolveTicket":          `{"status": "resolved"}`,
	"createReversal":         `{"reason_code": "reversal"}`,
	"rescanChainNetwork":     `{"rescan_block": 24990000}`,
	"rotateOwnToken":         `{"token": "cs_op_example"}`,
	"approveApproval":        `{"status": "approved"}`,
	"rejectApproval":         `{"status": "rejected"}`,
	"submitDispute":          `{"status": "submitted"}`,
	"decideDispute":          `{"status": "won", "returned_amount": "20.00"}`,
	"cancelSubscription":     `{"status": "canceled", "next_charge_at": null}`,
	"startReconciliation":    `{"status": "queued", "finished_at": null}`,
	"confirmPayment":         `{"status": "paid", "amount_received": "100.00", "payments": [{"amount": "100.00"}]}`,
	"approvePayout":          `{"status": "processing"}`,
	"retryPayout":            `{"status": "processing"}`,
	"rejectPayout":           `{"status": "rejected", "rejection_reason": "Under review"}`,
	"completePayout":         `{"status": "completed"}`,
}

func TestExampleAnswersFitTheirOperations(t *testing.T) {
	t.Parallel()
	unused := maps.Clone(outcomes)
	for _, document := range published {
		for _, item := range load(t, document).Paths.Map() {
			reads := item.Get
			for _, op := range item.Operations() {
				for status, response := range op.Responses.Map() {
					content := response.Value.Content.Get(jsonType)
					if waits := strings.HasSuffix(response.Ref, "/ApprovalNeeded"); op == reads || status >= "300" || content == nil || waits {
						continue
					}
					delete(unused, op.OperationID)
					checkExample(t, op, content.Example.(map[string]any)["data"].(map[string]any))
				}
			}
		}
	}
	assert.Empty(t, unused)
}

func checkExample(t *testing.T, op *openapi3.Operation, answer map[string]any) {
	t.Helper()
	echoed := map[string]any{}
	if op.RequestBody != nil {
		request, _ := op.RequestBody.Value.Content.Get(jsonType).Example.(map[string]any)
		for field, value := range request {
			if _, shown := answer[field]; shown {
				echoed[field] = value
			}
		}
	}
	assert.Equal(t, echoed, cutTo(echoed, answer), "%s: the answer contradicts the request", op.OperationID)

	outcome, listed := outcomes[op.OperationID]
	if !listed {
		assert.NotEmpty(t, echoed, "%s: its answer repeats nothing of its request, so say in outcomes what it must show", op.OperationID)
		return
	}
	var want any
	require.NoError(t, json.Unmarshal([]byte(outcome), &want))
	assert.Equal(t, want, cutTo(want, answer), op.OperationID)
}

// cutTo drops from a JSON value the fields that shape does not have, at any depth.
func cutTo(shape, value any) any {
	switch value := value.(type) {
	case map[string]any:
		fields, _ := shape.(map[string]any)
		cut := map[string]any{}
		for name := range fields {
			if field, ok := value[name]; ok {
				cut[name] = cutTo(fields[name], field)
			}
		}
		return cut
	case []any:
		items, _ := shape.([]any)
		cut := append([]any{}, value...)
		for i := range min(len(items), len(cut)) {
			cut[i] = cutTo(items[i], cut[i])
		}
		return cut
	}
	return value
}

// Our Go is generated from the base of a variant, so any other difference would go unnoticed.
func TestResponseVariantsDifferOnlyInWordsAndExample(t *testing.T) {
	t.Parallel()
	shapeOf := func(response *openapi3.ResponseRef) string {
		shape, err := json.Marshal([]any{response.Value.Headers, response.Value.Content.Get(jsonType).Schema})
		require.NoError(t, err)
		return string(shape)
	}
	for _, document := range published {
		responses := load(t, document).Components.Responses
		for name, variant := range responses {
			if base, _, isVariant := strings.Cut(name, "."); isVariant {
				require.Contains(t, responses, base)
				assert.JSONEq(t, shapeOf(responses[base]), shapeOf(variant), name)
			}
		}
	}
}
