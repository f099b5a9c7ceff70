package chaos

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"sync"
	"time"

	"github.com/cardstock/cardstock/contracttests/internal/chaos/model"
)

const (
	requestTimeout = 30 * time.Second
	rememberedKeys = 100
)

// audience is one of the two APIs.
type audience int

const (
	partner audience = iota
	operator
)

// fields is a JSON body.
type fields map[string]any

type request struct {
	to           audience
	method, path string
	body         fields
	key          string
	replica      int // The one to try first.
}

type reply struct {
	status   int
	body     []byte
	replayed bool
}

// exchange is a write that was answered.
type exchange struct {
	request
	reply
}

func (w *workspace) get(to audience, path string) request {
	w.sent++
	return request{to: to, method: http.MethodGet, path: path, replica: w.sent}
}

func (w *workspace) post(to audience, path string, body fields) request {
	return w.keyed(to, http.MethodPost, path, body)
}

func (w *workspace) keyed(to audience, method, path string, body fields) request {
	w.sent++
	return request{to, method, path, body, w.newName("key"), w.sent}
}

// send repeats a request, on one replica after another, until it has an answer that is final. It is safe for concurrent use.
func (w *workspace) send(r request) (last reply, err error) {
	tries := 0
	gaveUp := await(w.ctx, func() bool {
		replicas := w.run.Replicas()
		last, err = w.sendTo(replicas[(r.replica+tries)%len(replicas)], r)
		tries++
		return err == nil && last.status < http.StatusInternalServerError && last.status != http.StatusTooManyRequests
	})
	if gaveUp != nil {
		return last, fmt.Errorf("%s %s got no final answer, and last the status %d: %w", r.method, r.path, last.status, errors.Join(gaveUp, err))
	}
	if r.key != "" && tries > 1 {
		w.run.tally.add(writesRetried, 1)
		if last.replayed {
			w.run.tally.add(retriesReplayed, 1)
		}
	}
	return last, nil
}

func (w *workspace) sendTo(replica Replica, r request) (reply, error) {
	url, token := replica.PartnerURL, w.token
	if r.to == operator {
		url, token = replica.OperatorURL, w.run.OperatorToken
	}
	header := http.Header{"Authorization": {"Bearer " + token}}
	if r.key != "" {
		header.Set("X-Idempotency-Key", r.key)
	}
	return w.roundTrip(r.method, url+r.path, header, encode(r.body))
}

func encode(body fields) []byte {
	if body == nil {
		return nil
	}
	encoded, _ := json.Marshal(body) // It holds only strings, numbers and lists of them.
	return encoded
}

func (w *workspace) roundTrip(method, url string, header http.Header, body []byte) (reply, error) {
	request, err := http.NewRequestWithContext(w.ctx, method, url, bytes.NewReader(body))
	if err != nil {
		return reply{}, err
	}
	if request.Header = header; body != nil {
		header.Set("Content-Type", "application/json")
	}
	response, err := w.run.client.Do(request)
	if err != nil {
		return reply{}, err
	}
	defer func() { _ = response.Body.Close() }()
	answer, err := io.ReadAll(response.Body)
	return reply{response.StatusCode, answer, response.Header.Get("Idempotent-Replayed") == "true"}, err
}

func (w *workspace) sendAtOnce(requests ...request) []reply {
	replies, failures := make([]reply, len(requests)), make([]error, len(requests))
	var sending sync.WaitGroup
	for i, r := range requests {
		sending.Go(func() { replies[i], failures[i] = w.send(r) })
	}
	sending.Wait()
	for _, err := range failures {
		w.must(err)
	}
	return replies
}

// refusal is the reply's error code.
func (w *workspace) refusal(r reply) model.Refusal {
	if r.status < http.StatusMultipleChoices {
		return model.Accepted
	}
	return decode[struct{ Code model.Refusal }](w, r).Code
}

func decode[T any](w *workspace, r reply) (value T) {
	w.must(json.Unmarshal(r.body, &value))
	return value
}

func data[T any](w *workspace, r reply) T { return decode[struct{ Data T }](w, r).Data }

// call sends a request that must succeed, and is not one of the workload's writes.
func (w *workspace) call(r request) reply {
	got, err := w.send(r)
	w.must(err)
	w.requireAnswer(r, got, model.Accepted)
	return got
}

func read[T any](w *workspace, from audience, path string) T {
	return data[T](w, w.call(w.get(from, path)))
}

func (w *workspace) requireAnswer(r request, got reply, want model.Refusal) {
	if w.refusal(got) != want {
		w.failf("%s %s %s was answered with %d %s, but the model has %s",
			r.method, r.path, encode(r.body), got.status, bytes.TrimSpace(got.body), cmp.Or(want, "it accepted"))
	}
}

// write sends a write whose answer the model has predicted. Now and then both replicas get it at once.
func write[T any](w *workspace, r request, want model.Refusal) (result T, accepted bool) {
	copies := []request{r}
	if w.oneIn(25) {
		copies = append(copies, r)
		copies[1].replica++
		w.run.tally.add(writesDoubled, 1)
	}
	replies := w.sendAtOnce(copies...)
	w.requireAnswer(r, replies[0], want)
	w.requireSameReply(r, replies[len(replies)-1], replies[0])
	w.acknowledge(r, replies[0])
	if want != model.Accepted {
		return result, false
	}
	return data[T](w, replies[0]), true
}

func (w *workspace) acknowledge(r request, got reply) {
	if w.run.writes.Add(1); w.refusal(got) != model.Accepted {
		w.run.tally.add(writesRefused, 1)
	}
	w.answered = append(w.answered[max(0, len(w.answered)-rememberedKeys):], exchange{r, got})
}

func (w *workspace) requireSameReply(r request, got, first reply) {
	if got.status != first.status || !bytes.Equal(got.body, first.body) {
		w.failf("one key for %s had two answers: %d %s and %d %s", r.path, first.status, first.body, got.status, got.body)
	}
}

// replayKey repeats an earlier write, as a client does that has lost its own records.
func (w *workspace) replayKey() bool {
	earlier := pick(w, w.answered)
	earlier.replica++
	got := w.sendAtOnce(earlier.request)[0]
	if w.requireSameReply(earlier.request, got, earlier.reply); !got.replayed {
		w.failf("a key for %s was not replayed", earlier.path)
	}
	return true
}
