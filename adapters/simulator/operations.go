package simulator

import (
	"context"
	"time"

	bolt "go.etcd.io/bbolt"

	"github.com/cardstock/cardstock/adapters/internal/wire"
	protocol "github.com/cardstock/cardstock/openapi/supplier"
)

type outcome = protocol.OutcomeJSONResponse

// operate handles one call under the account's behavior, and decides its key at most once.
func (s *server) operate(ctx context.Context, account int64, key string, c change) (outcome, error) {
	behavior, err := s.nextBehavior(account, func(protocol.BehaviorMode) bool { return true })
	if err != nil {
		return outcome{}, err
	}
	delay := time.Duration(behavior.DelayMs) * time.Millisecond
	async := behavior.Mode == protocol.BehaviorModeAsyncOk || behavior.Mode == protocol.BehaviorModeAsyncFail
	if !async && !s.stall(account, key, delay) {
		return outcome{}, dropConnection
	}
	if fault := s.faultOnTheWayIn(ctx, behavior.Mode); fault != nil {
		return outcome{}, fault
	}

	later := promise{
		Account: account, Key: key, Change: c, Succeed: behavior.Mode == protocol.BehaviorModeAsyncOk,
		Mute: wire.Value(behavior.MuteCallbacks), Due: time.Now().Add(delay), Field: wire.Value(behavior.Field),
	}
	op, err := s.decideOnce(account, key, func(tx *bolt.Tx) (protocol.Operation, error) {
		switch {
		case async:
			return protocol.Operation{Key: key, Status: protocol.OperationStatusPending}, promises.put(tx, account, key, later)
		case behavior.Mode == protocol.BehaviorModeReject:
			return refusal(key, later.Field, ""), nil
		case behavior.Mode == protocol.BehaviorModeNotFound:
			return protocol.Operation{Key: key, Status: protocol.OperationStatusCardNotFound}, nil
		}
		return c.apply(tx, account, key)
	})
	switch {
	case err != nil:
	case behavior.Mode == protocol.BehaviorModeLostReply:
		err = dropConnection
	case async && delay == 0:
		s.keepPromise(ctx, account, key) // The awkward case: the callback beats the reply.
	}
	return op, err
}

// stall delays a call that is not yet decided. It goes on after the caller
// gives up, as a slow supplier would. It returns false if the simulator is closing.
func (s *server) stall(account int64, key string, delay time.Duration) bool {
	if delay == 0 {
		return true
	}
	if known, err := s.lookUp(account, key); err == nil && known.Status != protocol.OperationStatusUnknown {
		return true
	}
	select {
	case <-time.After(delay):
		return true
	case <-s.closing:
		return false
	}
}

func (s *server) decideOnce(account int64, key string, decide func(*bolt.Tx) (protocol.Operation, error)) (outcome, error) {
	var op protocol.Operation
	err := s.update(func(tx *bolt.Tx) (err error) {
		var decided bool
		if op, decided, err = operations.get(tx, account, key); decided || err != nil {
			return err
		}
		if op, err = decide(tx); err != nil {
			return err
		}
		return operations.put(tx, account, key, op)
	})
	return outcome(op), err
}

func (s *server) lookUp(account int64, key string) (outcome, error) {
	op := protocol.Operation{Key: key, Status: protocol.OperationStatusUnknown}
	err := s.db.View(func(tx *bolt.Tx) error {
		stored, found, err := operations.get(tx, account, key)
		if found {
			op = stored
		}
		return err
	})
	return outcome(op), err
}

func (s *server) peek(account int64, key string) (outcome, error) {
	if err := s.faultOnLookUp(account); err != nil {
		return outcome{}, err
	}
	return s.lookUp(account, key)
}

func (s *server) void(account int64, key string) (outcome, error) {
	if err := s.faultOnLookUp(account); err != nil {
		return outcome{}, err
	}
	return s.decideOnce(account, key, func(*bolt.Tx) (protocol.Operation, error) {
		return protocol.Operation{Key: key, Status: protocol.OperationStatusVoided}, nil
	})
}

func (s *server) GetOperation(_ context.Context, r protocol.GetOperationRequestObject) (protocol.GetOperationResponseObject, error) {
	op, err := s.peek(r.Account, r.Key)
	return protocol.GetOperation200JSONResponse{OutcomeJSONResponse: op}, err
}

func (s *server) VoidOperation(_ context.Context, r protocol.VoidOperationRequestObject) (protocol.VoidOperationResponseObject, error) {
	op, err := s.void(r.Account, r.Key)
	return protocol.VoidOperation200JSONResponse{OutcomeJSONResponse: op}, err
}
