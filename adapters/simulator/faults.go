package simulator

import (
	"context"
	"encoding/json"
	"net/http"
	"time"

	bolt "go.etcd.io/bbolt"

	"github.com/cardstock/cardstock/adapters/internal/signed"
	"github.com/cardstock/cardstock/core/idempotency"
	protocol "github.com/cardstock/cardstock/openapi/supplier"
)

// maxHang bounds a call in the timeout mode whose caller never gives up.
const maxHang = 40 * time.Second

// stagedFault is a misbehavior that happens below the generated server.
type stagedFault string

const (
	dropConnection stagedFault = "drop the connection"
	answer503      stagedFault = "answer 503"
	forgeSuccess   stagedFault = "claim success under a bad signature"
)

func (f stagedFault) Error() string { return "staged fault: " + string(f) }

func (f stagedFault) perform(w http.ResponseWriter, r *http.Request) {
	w.Header().Set("Content-Type", "application/json")
	switch f {
	case dropConnection:
		panic(http.ErrAbortHandler)
	case answer503:
		w.WriteHeader(http.StatusServiceUnavailable)
		_ = json.NewEncoder(w).Encode(protocol.Problem{Message: "Try again later."})
	case forgeSuccess:
		w.Header().Set(signed.Header, "v1=00")
		_ = json.NewEncoder(w).Encode(protocol.Operation{Key: r.Header.Get("Operation-Key"), Status: protocol.OperationStatusApplied})
	}
}

// faultOnTheWayIn returns the fault that keeps a call from being decided, if the mode has one.
func (s *server) faultOnTheWayIn(ctx context.Context, mode protocol.BehaviorMode) error {
	switch mode {
	case protocol.BehaviorModeError5Xx:
		return answer503
	case protocol.BehaviorModeBadSignature:
		return forgeSuccess
	case protocol.BehaviorModeNetwork, protocol.BehaviorModeUnreachable:
		return dropConnection
	case protocol.BehaviorModeTimeout:
		select {
		case <-ctx.Done():
		case <-s.closing:
		case <-time.After(maxHang):
		}
		return dropConnection
	}
	return nil
}

func (s *server) faultOnLookUp(account int64) error {
	behavior, err := s.nextBehavior(account, func(mode protocol.BehaviorMode) bool { return mode == protocol.BehaviorModeUnreachable })
	if err == nil && behavior.Mode != protocol.BehaviorModeOk {
		return dropConnection
	}
	return err
}

// nextBehavior returns the account's behavior and uses up one of its times, if its mode applies to this call.
func (s *server) nextBehavior(account int64, applies func(protocol.BehaviorMode) bool) (behavior protocol.Behavior, err error) {
	read := func(tx *bolt.Tx) (err error) {
		var found bool
		if behavior, found, err = behaviors.get(tx, account, ""); !found || !applies(behavior.Mode) {
			behavior = protocol.Behavior{Mode: protocol.BehaviorModeOk}
		}
		return err
	}
	if err := s.db.View(read); err != nil || behavior.Times == 0 {
		return behavior, err
	}
	err = s.update(func(tx *bolt.Tx) error {
		if err := read(tx); err != nil || behavior.Times == 0 {
			return err
		}
		left := behavior
		if left.Times--; left.Times == 0 {
			return behaviors.remove(tx, account, "")
		}
		return behaviors.put(tx, account, "", left)
	})
	return behavior, err
}

func (s *server) SetBehavior(_ context.Context, r protocol.SetBehaviorRequestObject) (protocol.SetBehaviorResponseObject, error) {
	return protocol.SetBehavior204Response{}, s.behave(r.Account, r.Params.OperationKey, *r.Body)
}

func (s *server) behave(account int64, key string, behavior protocol.Behavior) error {
	return s.update(func(tx *bolt.Tx) error {
		seen, _, err := seenKeys.get(tx, account, key)
		if err != nil || time.Since(seen) < idempotency.Lifetime {
			return err
		}
		if err := seenKeys.put(tx, account, key, time.Now()); err != nil {
			return err
		}
		return behaviors.put(tx, account, "", behavior)
	})
}
