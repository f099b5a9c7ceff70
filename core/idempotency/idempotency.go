// Package idempotency makes a repeated write return its first answer.
package idempotency

import (
	"context"
	"crypto/sha256"
	"time"

	"github.com/google/uuid"

	"github.com/cardstock/cardstock/core/fault"
)

// Lifetime is how long a key is remembered.
const Lifetime = 24 * time.Hour

// ErrConflict means that the key was used for another request.
var ErrConflict = fault.New(fault.IdempotencyKeyConflict,
	"The idempotency key was used for another request. Use a new key for each action.")

var errErased = fault.New(fault.IdempotencyKeyConflict,
	"The idempotency key has been used, and its answer has been erased with a cardholder.")

// Key is the hash of a caller's key, which may itself be a secret.
type Key [sha256.Size]byte

// Request is one use of a key.
type Request struct {
	Key         Key
	Fingerprint [sha256.Size]byte

	former [sha256.Size]byte // Matched, and never stored.
}

// NewRequest fingerprints a request. The path and body must be in a canonical spelling.
func NewRequest(key, method, path string, body []byte) Request {
	return Request{Key: sha256.Sum256([]byte(key)), Fingerprint: fingerprint(method, path, body)}
}

// Formerly returns a request that also matches the spelling under which an earlier release stored its answer.
func (r Request) Formerly(method, path string, body []byte) Request {
	r.former = fingerprint(method, path, body)
	return r
}

func fingerprint(method, path string, body []byte) [sha256.Size]byte {
	return sha256.Sum256(append([]byte(method+" "+path+"\n"), body...))
}

// Answer is a response as it was sent.
type Answer struct {
	Status   int
	Body     []byte
	Secret   bool // The body must be stored encrypted.
	Replayed bool
	Holder   uuid.UUID // The cardholder that the request or the answer shows, if any. It is erased with them.
}

// Record is a request and its answer. One that has been erased keeps only its key.
type Record struct {
	Request
	Answer    Answer
	CreatedAt time.Time
}

// Live reports whether the record still binds its key. Clean-up may lag, so presence is not enough.
func (r Record) Live(now time.Time) bool { return now.Sub(r.CreatedAt) < Lifetime }

// Replay answers a later use of the key.
func (r Record) Replay(request Request) (Answer, error) {
	if r.Fingerprint == [sha256.Size]byte{} {
		return Answer{}, errErased
	}
	if r.Fingerprint != request.Fingerprint && r.Fingerprint != request.former {
		return Answer{}, ErrConflict
	}
	answer := r.Answer
	answer.Replayed = true
	return answer, nil
}

// OperatorStore keeps the answers to operators' requests. A workspace's are kept with its books.
type OperatorStore interface {
	// Once replays the key's answer, or returns ErrConflict, after waiting for
	// a first use that is still running. If the key is new, it commits what do
	// does through its context together with the answer. If do fails, nothing is kept.
	Once(ctx context.Context, operator uuid.UUID, request Request, do func(ctx context.Context) (Answer, error)) (Answer, error)
}
