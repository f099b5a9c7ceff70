package postgres

import (
	"context"
	"time"

	"github.com/google/uuid"
	"github.com/uptrace/bun"

	"github.com/cardstock/cardstock/core/card"
	"github.com/cardstock/cardstock/core/list"
	"github.com/cardstock/cardstock/core/money"
	"github.com/cardstock/cardstock/core/workspace"
)

type cardRow struct {
	bun.BaseModel `bun:"table:cards,alias:c"`

	WorkspaceID      workspace.ID `bun:",pk"`
	UUID             uuid.UUID    `bun:",pk"`
	ProductID        card.ProductID
	Status           card.Status
	Becoming         card.Status `bun:",nullzero"`
	Currency         money.Currency
	Balance, Pending int64
	Blocked          card.Status `bun:",nullzero"`
	Incoming         int64       `bun:",nullzero"`
	refundColumns
	TurnsGiven, TurnsServed int64
	BIN                     string `bun:"bin"`
	Last4                   string `bun:",nullzero"`
	SupplierID              string `bun:",nullzero"`
	FirstName, LastName     string `bun:",nullzero"`
	BillingAddress          jsonb[*addressJSON]
	Label                   string `bun:",nullzero"`
	Metadata                jsonb[map[string]string]
	Controls                jsonb[controlsJSON]
	Activity                jsonb[activityJSON]
	SecretsAnnounced        bool
	RiskFrozen              bool
	CreatedAt               time.Time
	ClosedAt                time.Time `bun:",nullzero"`
}

type refundColumns struct {
	Spent    int64 `bun:",nullzero"`
	Refunded int64 `bun:",nullzero"`
	Allowed  int64 `bun:"refunds_allowed,nullzero"`
	Review   int64 `bun:"refunds_review,nullzero"`
	Cleared  int64 `bun:"refunds_cleared,nullzero"`
	Recalled int64 `bun:"refunds_recalled,nullzero"`
}

type addressJSON struct {
	Line1      string `json:"line1"`
	Line2      string `json:"line2,omitempty"`
	City       string `json:"city"`
	State      string `json:"state,omitempty"`
	PostalCode string `json:"postal_code,omitempty"`
	Country    string `json:"country"`
}

type controlsJSON struct {
	PerTransaction   *int64   `json:"per_transaction,omitempty"`
	Daily            *int64   `json:"daily,omitempty"`
	Monthly          *int64   `json:"monthly,omitempty"`
	AllowedMCCs      []string `json:"allowed_mccs,omitempty"`
	BlockedMCCs      []string `json:"blocked_mccs,omitempty"`
	AllowedCountries []string `json:"allowed_countries,omitempty"`
}

func newControlsJSON(c card.Controls) controlsJSON {
	minor := func(limit *money.Amount) *int64 {
		if limit == nil {
			return nil
		}
		return &limit.Minor
	}
	return controlsJSON{minor(c.PerTransaction), minor(c.Daily), minor(c.Monthly), c.AllowedMCCs, c.BlockedMCCs, c.AllowedCountries}
}

func (j controlsJSON) domain(currency money.Currency) card.Controls {
	amount := func(minor *int64) *money.Amount {
		if minor == nil {
			return nil
		}
		return new(currency.Minor(*minor))
	}
	return card.Controls{
		PerTransaction: amount(j.PerTransaction), Daily: amount(j.Daily), Monthly: amount(j.Monthly),
		AllowedMCCs: j.AllowedMCCs, BlockedMCCs: j.BlockedMCCs, AllowedCountries: j.AllowedCountries,
	}
}

type activityJSON struct {
	Day            time.Time   `json:"day,omitzero"`
	SpentToday     int64       `json:"spent_today,omitempty"`
	SpentThisMonth int64       `json:"spent_this_month,omitempty"`
	PenaltiesToday int         `json:"penalties_today,omitempty"`
	Declines       []time.Time `json:"declines,omitempty"`
}

func newCardRow(c card.Card) cardRow {
	return cardRow{
		WorkspaceID: c.Workspace, UUID: c.ID, ProductID: c.Product, Status: c.Status, Becoming: c.Becoming,
		Currency: c.Currency(), Balance: c.Balance.Minor, Pending: c.Pending.Minor,
		TurnsGiven: c.Line.Given, TurnsServed: c.Line.Served, BIN: c.BIN, Last4: c.Last4, SupplierID: c.SupplierID,
		FirstName: c.Profile.FirstName, LastName: c.Profile.LastName, BillingAddress: asJSON((*addressJSON)(c.Profile.Address)),
		Label: c.Profile.Label, Metadata: asJSON(c.Profile.Metadata), CreatedAt: c.CreatedAt, ClosedAt: c.ClosedAt,
		Controls: asJSON(newControlsJSON(c.Controls)), Activity: asJSON(activityJSON(c.Activity)), RiskFrozen: c.RiskFrozen,
		SecretsAnnounced: c.SecretsAnnounced, Blocked: c.Blocked, Incoming: c.Incoming, refundColumns: refundColumns(c.Refunds),
	}
}

func (r cardRow) domain() card.Card {
	return card.Card{
		ID: r.UUID, Workspace: r.WorkspaceID, Product: r.ProductID, Status: r.Status, Becoming: r.Becoming,
		Balance: r.Currency.Minor(r.Balance), Pending: r.Currency.Minor(r.Pending),
		Line: card.Line{Given: r.TurnsGiven, Served: r.TurnsServed}, BIN: r.BIN, Last4: r.Last4, SupplierID: r.SupplierID,
		Profile: card.Profile{
			FirstName: r.FirstName, LastName: r.LastName, Address: (*card.Address)(r.BillingAddress.value),
			Label: r.Label, Metadata: r.Metadata.value,
		},
		Controls: r.Controls.value.domain(r.Currency), Activity: card.Activity(r.Activity.value), RiskFrozen: r.RiskFrozen,
		CreatedAt: r.CreatedAt, ClosedAt: r.ClosedAt, SecretsAnnounced: r.SecretsAnnounced,
		Blocked: r.Blocked, Incoming: r.Incoming, Refunds: card.Refunds(r.refundColumns),
	}
}

// Card implements card.Reader.
func (s *Store) Card(ctx context.Context, ws workspace.ID, id uuid.UUID) (card.Card, error) {
	return one[cardRow](ctx, from[cardRow](s.db(ctx)).Where("workspace_id = ? AND uuid = ?", ws, id), card.ErrNotFound)
}

// Cards implements card.Reader.
func (s *Store) Cards(ctx context.Context, ws workspace.ID, status card.Status, page list.Request) (list.Page[card.Card], error) {
	query := from[cardRow](s.db(ctx)).Where("workspace_id = ?", ws).Order("uuid DESC")
	if status != "" {
		query = query.Where("CASE WHEN risk_frozen AND status = ? THEN ? ELSE status END = ?", card.Active, card.Frozen, status)
	}
	return paged[cardRow](ctx, query, page)
}

// CardsByID implements reconcile.Cards.
func (s *Store) CardsByID(ctx context.Context, ws workspace.ID, ids []uuid.UUID) ([]card.Card, error) {
	if len(ids) == 0 {
		return nil, nil
	}
	return all[cardRow](ctx, from[cardRow](s.db(ctx)).Where("workspace_id = ? AND uuid IN (?)", ws, bun.List(ids)))
}

// CardsAfter implements reconcile.Cards.
func (s *Store) CardsAfter(ctx context.Context, ws workspace.ID, after uuid.UUID, limit int) ([]card.Card, error) {
	return all[cardRow](ctx, from[cardRow](s.db(ctx)).Where("workspace_id = ? AND uuid > ?", ws, after).Order("uuid").Limit(int64(limit)))
}
