package console

import (
	"strings"

	"github.com/cardstock/cardstock/core/workspace"
)

// action is one write of admin.yaml.
type action struct {
	Title  string
	Effect string
	Danger bool // It is hard or impossible to undo.

	route          string            // As the contract names it: "POST /orders/{uuid}/retry".
	suffix         string            // Tells its page from that of another action with the same path.
	fields         string            // Every field that it takes, in the form's order.
	hints          map[string]string // For fields whose usual hint is not true of it.
	about          subjectReader
	done           string
	ifNothingPosts string
	ifTicketOpens  string
	urgent         bool                // It goes ahead even if its postings are no longer those shown.
	leadsTo        func(result) string // The subject's page if nil.
}

func (a action) method() string { return strings.Fields(a.route)[0] }
func (a action) path() string   { return strings.Fields(a.route)[1] }

// page is where the action is served, under actionsPath.
func (a action) page() string { return a.path() + a.suffix }

// changeSuffix tells the page that changes something from the one that disables it.
const changeSuffix = "/change"

const productFees = "fees.card_issue_fixed fees.topup_fixed fees.topup_percent fees.decline_penalty fees.replacement_fee fees.foreign_percent"

const productTerms = `display_name description supplier enabled restricted required_subscription_product_code
	` + productFees + ` min_initial_topup_amount min_topup_amount
	required_holder_fields supports_custom_holder_name supports_custom_billing_address
	default_billing_address.line1 default_billing_address.line2 default_billing_address.city
	default_billing_address.state default_billing_address.postal_code default_billing_address.country`

var privateReason = map[string]string{"reason": "It goes in the audit log. The partner does not see it."}

var actions = []action{
	{
		route: "POST /workspaces", fields: "name slug base_currency", about: aboutSection("workspaces"),
		Title: "Create a workspace", Effect: "It starts active, with no plan and an empty wallet.", done: "The workspace is created.",
		leadsTo: func(made result) string { return workspacePath(workspace.ID(made.ID)) },
	}, {
		route: "POST /workspaces/{id}/suspend", about: aboutWorkspace(""), Danger: true,
		Title: "Suspend the workspace", done: "The workspace is suspended.",
		Effect: "Its tokens stop working within a second. Accepted orders still finish, and its cards can be spent unless the wallet is frozen too.",
	}, {
		route: "POST /workspaces/{id}/activate", about: aboutWorkspace(""),
		Title: "Activate the workspace", Effect: "Its tokens work again.", done: "The workspace is active.",
	}, {
		route: "PUT /workspaces/{id}/plan", fields: "plan", about: aboutWorkspace(""),
		Title: "Set the plan", Effect: "The plan is the rate limit that all of the workspace's tokens share.", done: "The plan is set.",
	}, {
		route: "POST /workspaces/{id}/deposits", fields: "amount currency reference", about: aboutWorkspace(""),
		Title: "Credit a deposit", Effect: "This credits money that was received outside an invoice.", done: "The deposit is credited.",
		ifNothingPosts: "This reference was credited before, so nothing is added.",
		ifTicketOpens:  "The deposit is credited, but it looks like an earlier one. It is reserved until this ticket is resolved.",
	}, {
		route: "POST /workspaces/{id}/wallets/{currency}/freeze", fields: "reason", about: aboutWallet, Danger: true, urgent: true,
		Title: "Freeze the wallet", done: "The wallet is frozen.",
		Effect: "New holds are refused and purchases are declined. Issues and top-ups that have not been sent fail.",
	}, {
		route: "POST /workspaces/{id}/wallets/{currency}/unfreeze", about: aboutWallet,
		Title: "Unfreeze the wallet", Effect: "Its funds can be used again, and the freeze's ticket is resolved.", done: "The wallet is unfrozen.",
	}, {
		route: "POST /workspaces/{id}/tokens", fields: "name abilities rate_limit_per_minute allowed_ips expires_at", about: aboutWorkspace("tokens"),
		Title: "Create a token", Effect: "Its secret is shown once.", done: "The token is created.",
	}, {
		route: "POST /workspaces/{id}/tokens/{uuid}/rotate", fields: "overlap_minutes", about: aboutToken,
		Title: "Rotate the token", Effect: "A new token gets the same settings, and this one expires after the overlap.", done: "The token is rotated.",
	}, {
		route: "DELETE /workspaces/{id}/tokens/{uuid}", fields: "compromised", about: aboutTokensSetup, Danger: true,
		Title: "Disable the token", done: "The token is disabled.",
		Effect: "It stops working within a second, for good. What it set up goes on working, unless it was stolen or leaked.",
	}, {
		route: "POST /workspaces/{id}/invitations", fields: "email role", about: aboutInvitee,
		hints: map[string]string{"role": "An owner can do everything, and invites the rest of their team."},
		Title: "Invite a member", done: "The invitation is made. Nothing has been mailed, so send them the link yourself.",
		Effect: "You are shown a link that is good once, for 7 days. Whoever opens it joins the workspace's dashboard.",
	}, {
		route: "DELETE /workspaces/{id}/invitations/{uuid}", about: aboutLink,
		Title: "Withdraw the link", Effect: "It stops working at once.", done: "The link is withdrawn.",
	}, {
		route: "POST /workspaces/{id}/members/{uuid}/reset", about: aboutMember, Danger: true,
		Title: "Reset their sign-in", done: "The link is made. Nothing has been mailed, so send it to them yourself.",
		Effect: "Whoever opens the link within a day sets a new password and authenticator for this account, in all its workspaces. Be sure of who is asking.",
	}, {
		route: "DELETE /workspaces/{id}/members/{uuid}", fields: "keep_setup", about: aboutMember, Danger: true,
		Title: "Remove the member", Effect: "They are signed out at once. Unless you keep them, the tokens, endpoints, authorization hook and encryption key that they set up stop working too.", done: "The member is removed.",
	}, {
		route: "POST /workspaces/{id}/webhook-endpoints/{uuid}/disable", about: aboutEndpoint, Danger: true,
		Title: "Disable the endpoint", Effect: "Nothing more is sent to it. The partner can enable it again.", done: "The endpoint is disabled.",
	}, {
		route: "DELETE /workspaces/{id}/encryption-key", about: aboutKey, Danger: true,
		Title: "Remove the encryption key", done: "The encryption key is removed.",
		Effect: "No card's number is returned or sent until the partner registers another key.",
	}, {
		route: "POST /workspaces/{id}/cards/{uuid}/freeze", fields: "reason", hints: privateReason, about: aboutCard, Danger: true, urgent: true,
		Title: "Freeze the card", done: "The card is frozen.",
		Effect: "Purchases decline at once, and the supplier is told. Top-ups and withdrawals that have not been sent fail. The partner cannot undo it.",
	}, {
		route: "POST /workspaces/{id}/cards/{uuid}/unfreeze", fields: "reason", hints: privateReason, about: aboutCardsFreeze,
		Title: "Unfreeze the card", done: "The unfreeze is accepted.",
		Effect: "This lifts one freeze, and the supplier is told if the card can then be used. A risk freeze stays.",
	}, {
		route: "POST /workspaces/{id}/cards/{uuid}/close", fields: "reason", hints: privateReason, about: aboutCard, Danger: true,
		Title: "Close the card", done: "The close is ordered.",
		Effect: "Purchases decline at once. When the supplier has closed it, for good, what is not pending returns to the wallet.",
	}, {
		route: "POST /workspaces/{id}/cards/{uuid}/lift-freeze", about: aboutCard,
		Title: "Lift the risk freeze", done: "The risk freeze is lifted.",
		Effect: "The card's recent declines are forgotten, and the freeze's ticket is resolved. A freeze that the partner or an operator ordered stays.",
	}, {
		route: "POST /workspaces/{id}/cards/{uuid}/force-close", about: aboutCard, Danger: true,
		Title: "Force the card closed", done: "The card is closed.",
		Effect: "Only for a card that the supplier has lost or closed. What is not pending returns to the wallet, and the supplier is not told.",
	}, {
		route: "POST /orders/{uuid}/retry", about: aboutOrder,
		Title: "Retry the order", Effect: "It is sent again under the same key, which is always safe.", done: "The order is being sent again.",
	}, {
		route: "POST /orders/{uuid}/refund-close", about: aboutOrder, Danger: true,
		Title: "Refund and close the order", done: "The order is closed, and its hold is released.",
		Effect: "Only if the supplier confirms that it did not apply the order. The order fails, and its hold returns to the wallet.",
	}, {
		route: "POST /workspaces/{id}/tickets", fields: "summary", about: aboutWorkspace("tickets"),
		Title: "Open a ticket", Effect: "Corrections are made under a ticket.", done: "The ticket is open.",
		leadsTo: func(made result) string { return BasePath + "/tickets/" + made.UUID },
	}, {
		route: "POST /tickets/{uuid}/notes", fields: "note", about: aboutTicket,
		Title: "Add a note", Effect: "A note cannot be changed or removed.", done: "The note is added.",
	}, {
		route: "POST /tickets/{uuid}/resolve", fields: "note", about: aboutTicket,
		Title: "Resolve the ticket", Effect: "Whatever it reserves becomes usable. It takes no more corrections, and cannot be reopened.", done: "The ticket is resolved.",
	}, {
		route: "POST /tickets/{uuid}/adjustments", fields: "card_uuid currency effect amount description", about: aboutTicket,
		Title: "Adjust a card or wallet", Effect: "Money moves between the pool and the card or wallet. The supplier is not told.", done: "The adjustment is posted.",
	}, {
		route: "POST /tickets/{uuid}/reversals", fields: "transaction_id description", about: aboutTicket, Danger: true,
		Title: "Reverse a pair", done: "The reversal is posted.",
		Effect: "This posts the mirror of a pair, and updates the purchase, payment or deposit behind it. A reversal cannot itself be reversed.",
	}, {
		route: "POST /disputes/{uuid}/submit", about: aboutDispute,
		Title: "Mark the dispute submitted", done: "The dispute is marked submitted.",
		Effect: "This is your word that you have raised it with the supplier. The partner is told, and the supplier is not.",
	}, {
		route: "POST /disputes/{uuid}/decide", fields: "outcome amount", about: aboutDispute, Danger: true,
		Title: "Record the dispute's outcome", done: "The outcome is recorded.",
		Effect:         "A win moves money from the pool to the card, so record it only once the supplier has confirmed it.",
		ifNothingPosts: "No money moves: the dispute is lost, or refunds and reversals have already returned its amount.",
	}, {
		route: "POST /workspaces/{id}/subscriptions", fields: "product_code started_at", about: offeringSubscriptions(aboutWorkspace("subscriptions")),
		Title: "Start a subscription", Effect: "Each month that has begun is charged now.", done: "The subscription is started.",
		ifNothingPosts: "The subscription starts with no charge: it is free, or it is past due until the wallet covers it.",
	}, {
		route: "POST /workspaces/{id}/subscriptions/{uuid}/cancel", about: aboutSubscription, Danger: true,
		Title: "Cancel the subscription", Effect: "It ends at once, with no refund. Cards already issued keep working.", done: "The subscription is canceled.",
	}, {
		route: "POST /invoices/{uuid}/payments", fields: "amount tx_hash index", about: aboutInvoice,
		Title: "Confirm a payment", Effect: "Check it on its chain first. It is credited less the deposit fee.", done: "The payment is credited.",
		ifNothingPosts: "This transfer was credited before, or is less than a cent, so nothing is added to the wallet.",
	}, {
		route: "POST /workspaces/{id}/payout-wallets", fields: "label asset network address", about: aboutWorkspace("payouts"),
		Title: "Save a payout wallet", Effect: "The workspace may then ask for payouts to this address.", done: "The payout wallet is saved.",
	}, {
		route: "DELETE /workspaces/{id}/payout-wallets/{uuid}", about: aboutPayoutWallet, Danger: true,
		Title: "Remove the payout wallet", done: "The payout wallet is removed.",
		Effect: "It takes no new payouts, pending ones to it cannot be approved, and the rail is asked to stop those that it has not sent.",
	}, {
		route: "POST /payouts/{uuid}/approve", about: aboutPayout,
		Title: "Approve the payout", done: "The payout is approved.",
		Effect: "The rail sends it or, on the manual and chain rails, you do. Once sent it cannot be called back.",
	}, {
		route: "POST /payouts/{uuid}/reject", fields: "reason not_sent", about: aboutPayout, Danger: true,
		Title: "Reject the payout", Effect: "Its amount and fee return to the wallet.", done: "The payout is rejected.",
		ifNothingPosts: "The rail is asked to stop the payout. It is rejected, and its funds return, only if the rail confirms that it was not sent.",
	}, {
		route: "POST /payouts/{uuid}/complete", fields: "tx_hash", about: aboutPayout,
		Title: "Mark the payout paid", Effect: "On the chain rail the transfer is checked. Otherwise this is your word that it was sent. Its held funds leave the wallet.", done: "The payout is marked paid.",
	}, {
		route: "POST /payouts/{uuid}/retry", about: aboutPayout,
		Title: "Retry the payout", Effect: "It is sent again under the same key, which is always safe.", done: "The payout is being sent again.",
	}, {
		route: "POST /chain/networks/{network}/rescan", fields: "from_block", about: aboutNetwork,
		Title: "Rescan the network", done: "The rescan is under way.",
		Effect: "Its blocks are read again, and nothing is credited twice. A network that was stopped starts again, on whichever chain its nodes now agree.",
	}, {
		route: "POST /card-products", fields: "code currency bin issuer_country " + productTerms, about: offeringSubscriptions(aboutNewProduct),
		Title: "Create a card product", Effect: "It is offered to every workspace, unless it is restricted. Amounts are in its currency.", done: "The card product is created.",
	}, {
		route: "PATCH /card-products/{id}", fields: productTerms, about: offeringSubscriptions(aboutProduct),
		Title: "Change the card product", done: "The card product is changed.",
		Effect: "It applies to orders accepted from now on. An amount or a whole address left empty stays as it is.",
	}, {
		route: "PUT /workspaces/{id}/card-products/{card_product_id}/fees", fields: productFees, about: aboutTerms,
		Title: "Set the workspace's own fees", done: "The workspace's own fees are set.",
		Effect: "They apply from now on, to cards already issued too. A fee left empty follows the product.",
	}, {
		route: "DELETE /workspaces/{id}/card-products/{card_product_id}/fees", suffix: "/remove", about: aboutTerms,
		Title: "Remove the workspace's own fees", Effect: "It pays the product's fees from now on.", done: "The workspace's own fees are removed.",
	}, {
		route: "PUT /workspaces/{id}/card-products/{card_product_id}/access", about: aboutTerms,
		Title: "Allow the product", Effect: "The workspace sees it and can issue it, even while it is restricted.", done: "The product is allowed.",
	}, {
		route: "DELETE /workspaces/{id}/card-products/{card_product_id}/access", suffix: "/remove", about: aboutTerms,
		Title: "Disallow the product", done: "The product is disallowed.",
		Effect: "While it is restricted, the workspace does not see it and cannot issue it. Cards already issued keep working.",
	}, {
		route: "PUT /workspaces/{id}/supplier-accounts/{supplier}", fields: "account_id funding_id", about: aboutAccount,
		Title: "Set the supplier account", done: "The supplier account is set.",
		Effect: "The workspace's cards at this supplier are issued in that account. Once it has a card there, only the funding can change.",
	}, {
		route: "DELETE /workspaces/{id}/supplier-accounts/{supplier}", suffix: "/remove", about: aboutAccount,
		Title: "Remove the supplier account", Effect: "The workspace's cards are issued in the platform's account.", done: "The supplier account is removed.",
	}, {
		route: "POST /subscription-products", fields: "code name amount currency", about: aboutSection("products"),
		Title: "Create a subscription product", Effect: "Card products can then require it.", done: "The subscription product is created.",
	}, {
		route: "PATCH /subscription-products/{code}", fields: "name amount", about: aboutSubscriptionProduct,
		Title: "Change the subscription product", Effect: "It applies to subscriptions started from now on.", done: "The subscription product is changed.",
	}, {
		route: "POST /reconciliations", fields: "workspace_id", about: aboutReconciliation,
		Title: "Reconcile now", Effect: "A difference opens a ticket, which reserves what a card lacks at the supplier. No money moves.", done: "The reconciliation is queued.",
	}, {
		route: "POST /operators", fields: "name role email token_expires_at without_token", about: aboutNewOperator,
		Title: "Create an operator", Effect: "They can do what their role allows. Their token is shown once.", done: "The operator is created.",
	}, {
		route: "PATCH /operators/{uuid}", suffix: changeSuffix, fields: "role email token_expires_at token_never_expires", about: aboutOperatorsTerms,
		Title: "Change the operator", Effect: "It applies at once. A change of their email ends their sessions.", done: "The operator is changed.",
	}, {
		route: "POST /me/rotate-token", about: aboutSection("operators"), Danger: true,
		Title: "Rotate your token", Effect: "Your token and your sessions end at once. The new token is shown once.", done: "Your token is rotated.",
	}, {
		route: "POST /approvals/{uuid}/approve", about: aboutApproval, Danger: true,
		Title: "Approve and run it", Effect: "It runs now, exactly as it was asked, with every check made again.", done: "It is approved, and has run.",
	}, {
		route: "POST /approvals/{uuid}/reject", fields: "note", about: aboutApproval,
		Title: "Reject it", Effect: "It will never run.", done: "It is rejected.",
	}, {
		route: "DELETE /operators/{uuid}", about: aboutOperator, Danger: true,
		Title: "Disable the operator", Effect: "Their token and their sessions stop working at once, for good.", done: "The operator is disabled.",
	},
}
