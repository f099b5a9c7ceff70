package supplierhttp

import (
	"context"
	"fmt"
	"net/http"

	"github.com/cardstock/cardstock/core/fault"
	"github.com/cardstock/cardstock/core/supplier"
	"github.com/cardstock/cardstock/core/workspace"
	protocol "github.com/cardstock/cardstock/openapi/supplier"
)

// SetBehavior implements supplier.Sandbox.
func (s *Supplier) SetBehavior(ctx context.Context, ws workspace.ID, key string, b supplier.Behavior) error {
	body := protocol.Behavior{Mode: protocol.BehaviorMode(b.Mode), Times: b.Times, DelayMs: int(b.Delay.Milliseconds())}
	return upstream(receive[struct{}](func() (*http.Response, error) {
		return s.client.SetBehavior(ctx, int64(ws), &protocol.SetBehaviorParams{OperationKey: key}, body)
	}, http.StatusNoContent, nil))
}

func upstream(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%w: %w", fault.ErrUpstream, err)
}
