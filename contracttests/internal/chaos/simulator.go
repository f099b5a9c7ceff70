package chaos

import (
	"crypto/hmac"
	"crypto/sha256"
	"fmt"
	"net/http"
	"strconv"
	"strings"
	"time"

	"github.com/cardstock/cardstock/contracttests/internal/chaos/model"
)

// upstream is one of the simulator's two faces.
type upstream struct {
	name, base string
	keys       string // Where it shows its verdict on a UUID.
}

var (
	supplier = upstream{"supplier", "", "/operations/order_"}
	rail     = upstream{"rail", "/rail", "/transfers/payout_"}
)

// behavior is a mode of the simulator. It lasts if times is zero.
type behavior struct {
	mode           string
	times, delayMs int
	mute           bool
}

var healthy = behavior{mode: "ok"}

// askSimulator goes to it directly, so that what it says does not pass through the service.
func (w *workspace) askSimulator(u upstream, method, path string, body fields) reply {
	return w.sendSigned(func() string { return w.run.SimulatorURL }, method, fmt.Sprintf("%s/accounts/%d%s", u.base, w.id, path), body)
}

// callBackAsRail reports a transfer to the service.
func (w *workspace) callBackAsRail(transfer fields) {
	someReplica := func() string {
		w.sent++
		replicas := w.run.Replicas()
		return strings.TrimSuffix(replicas[w.sent%len(replicas)].PartnerURL, "/api/v1")
	}
	w.sendSigned(someReplica, http.MethodPost, fmt.Sprintf("/rail/v1/callbacks/accounts/%d/transfers", w.id), transfer)
}

// sendSigned repeats a request of the supplier's or the rail's protocol until it is answered.
func (w *workspace) sendSigned(origin func() string, method, path string, body fields) (got reply) {
	key, encoded := w.newName("signed"), encode(body)
	w.await(path+" is answered", func() bool {
		stamp := strconv.FormatInt(time.Now().Unix(), 10)
		mac := hmac.New(sha256.New, []byte(w.run.SupplierSecret))
		mac.Write([]byte(strings.Join([]string{"request", stamp, method, path, key, string(encoded)}, "\n")))
		header := http.Header{"Signature": {fmt.Sprintf("t=%s,v1=%x", stamp, mac.Sum(nil))}, "Operation-Key": {key}}
		var err error
		got, err = w.roundTrip(method, origin()+path, header, encoded)
		return err == nil && got.status != http.StatusServiceUnavailable
	})
	if got.status >= http.StatusMultipleChoices {
		w.failf("%s was answered with %d %s", path, got.status, got.body)
	}
	return got
}

func (w *workspace) behave(u upstream, b behavior) {
	w.askSimulator(u, http.MethodPut, "/behavior", fields{"mode": b.mode, "times": b.times, "delay_ms": b.delayMs, "mute_callbacks": b.mute})
}

func (w *workspace) verdict(u upstream, uuid string) model.Verdict {
	return decode[struct{ Status model.Verdict }](w, w.askSimulator(u, http.MethodGet, u.keys+uuid, nil)).Status
}

func (w *workspace) supplierCards() (cards []model.SupplierCard) {
	type listed struct {
		ID string
		model.SupplierCard
	}
	for query := ""; ; {
		page := decode[struct{ Cards []listed }](w, w.askSimulator(supplier, http.MethodGet, "/cards"+query, nil)).Cards
		if len(page) == 0 {
			return cards
		}
		for _, c := range page {
			cards, query = append(cards, c.SupplierCard), "?after="+c.ID
		}
	}
}
