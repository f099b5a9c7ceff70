package bench

import (
	"encoding/json"
	"fmt"
	"strings"
	"time"

	"github.com/stretchr/testify/require"
)

const (
	seedDatabase = "seed"
	issuedCards  = 20
	endpointID   = "01900000-0000-7000-8000-000000000000"
	// topUpHold is the hold of a 10.00 top-up, in cents.
	topUpHold = 13_30
)

type workspace struct {
	id     int64
	token  string
	issued []string // Cards that the simulator has too.
	copied []string // Cards that only the database has.
}

// seed fills the database that each run copies: funded workspaces with cards, made through the APIs.
func (r rig) seed(workspaces int) []workspace {
	r.copyDatabase(seedDatabase, "template0")
	database := r.url(seedDatabase)
	r.run(r.binary, "migrate", "--database-url", database)
	operator := bearer(strings.TrimSpace(r.run(r.binary, "admin", "bootstrap", "--database-url", database, "bench")))
	service := r.serve(seedDatabase)
	defer service.stop()
	admin, partner := r.dial(service.address("operators")), r.dial(service.address("partners"))
	operate := func(path, body string) created {
		return r.create(admin, request{"POST", "/admin/v1" + path, operator, body})
	}

	product := operate("/card-products", `{"code":"visa","display_name":"Visa","currency":"USD","bin":"411111","issuer_country":"US",
		"fees":{"card_issue_fixed":"2.00","topup_fixed":"3.00","topup_percent":"0.0300"}}`)
	all := make([]workspace, workspaces)
	for i := range all {
		w := &all[i]
		w.id = operate("/workspaces", fmt.Sprintf(`{"slug":"bench-%d","name":"Bench","base_currency":"USD"}`, i)).ID
		path := fmt.Sprintf("/workspaces/%d", w.id)
		w.token = operate(path+"/tokens", `{"name":"bench","abilities":["*"],"rate_limit_per_minute":1000000}`).Token
		operate(path+"/deposits", `{"amount":"900000000.00","currency":"USD","reference":"bench"}`)
		for range issuedCards {
			body := fmt.Sprintf(`{"card_product_id":%d,"initial_topup_amount":"1000000.00"}`, product.ID)
			w.issued = append(w.issued, r.create(partner, request{"POST", "/api/v1/cards", bearer(w.token), body}).Card)
		}
	}
	r.awaitOrders(seedDatabase)
	return all
}

// copyCards gives a workspace many empty cards. An order gets its job at once only if none is ahead of it on
// its card, so without workers it takes a card for each top-up to make each pay for a job.
func (r rig) copyCards(w *workspace, count int) {
	w.copied = query[[]string](r, r.url(seedDatabase), `
		WITH copies AS (
			INSERT INTO cards
			SELECT copy.* FROM cards c, generate_series(1, $3::int) AS n,
				jsonb_populate_record(c, jsonb_build_object('uuid', md5(c.uuid::text || n), 'balance', 0)) AS copy
			WHERE c.workspace_id = $1 AND c.uuid = $2
			RETURNING uuid)
		SELECT array_agg(uuid::text ORDER BY md5(uuid::text)) FROM copies`, w.id, w.issued[0], count)
	r.recountCards()
}

// recountCards follows cards that were added by SQL. The first release keeps no such totals.
func (r rig) recountCards() {
	r.exec(r.url(seedDatabase), `DO $$ BEGIN
		DELETE FROM card_totals;
		INSERT INTO card_totals SELECT workspace_id, product_id, status, count(*) FROM cards GROUP BY 1, 2, 3;
	EXCEPTION WHEN undefined_table THEN END $$`)
}

// addEndpoints subscribes each workspace to every event. No worker runs afterwards, so nothing is sent.
func (r rig) addEndpoints(database string) {
	r.exec(r.url(database), `
		INSERT INTO webhook_endpoints (workspace_id, uuid, url, event_types, enabled, created_at)
		SELECT id, '`+endpointID+`', 'https://127.0.0.1/', '["*"]', true, now() FROM workspaces`)
}

func (r rig) awaitOrders(database string) {
	require.Eventually(r, func() bool {
		return query[bool](r, r.url(database), "SELECT NOT EXISTS (SELECT FROM orders WHERE status <> 'completed')")
	}, 10*patience, 200*time.Millisecond, "every order completes")
}

func (r rig) dial(address string) *client {
	c, err := dial(r.Context(), address)
	require.NoError(r, err)
	r.Cleanup(c.close)
	return c
}

type created struct {
	ID    int64  `json:"id"`
	Token string `json:"token"`
	Card  string `json:"related_card_uuid"`
}

func (r rig) create(c *client, what request) created {
	got, err := c.do(what)
	require.NoError(r, err)
	require.Less(r, got.status, 300, "%s: %s", what.path, got.body)
	var envelope struct{ Data created }
	require.NoError(r, json.Unmarshal(got.body, &envelope))
	return envelope.Data
}

// pick goes round the workspaces, and round each one's cards.
func pick(among []workspace, cards func(workspace) []string, number int64) (workspace, string) {
	w := among[number%int64(len(among))]
	return w, cards(w)[number/int64(len(among))%int64(len(cards(w)))]
}

func issued(w workspace) []string { return w.issued }
func copied(w workspace) []string { return w.copied }

func topUps(among []workspace, cards func(workspace) []string) operation {
	return func(c *client, number int64) error {
		w, card := pick(among, cards, number)
		return c.want(w.topUp(card, number), 202, `"pending"`)
	}
}

func authorizations(among []workspace) operation {
	return func(c *client, number int64) error {
		w, card := pick(among, issued, number)
		return c.want(w.cardEvent("authorization", card, number), 200, `"approved":true`)
	}
}
