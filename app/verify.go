package app

import (
	"context"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"slices"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/cardstock/cardstock/adapters/postgres"
	"github.com/cardstock/cardstock/core/ledger"
	"github.com/cardstock/cardstock/core/verify"
	"github.com/cardstock/cardstock/core/workspace"
	"github.com/cardstock/cardstock/openapi/admin"
)

type verifyCommand struct {
	databaseFlag
	Checkpoint *string `keepempty:"" placeholder:"FILE" help:"What cardstock admin checkpoint printed earlier. The check fails unless the ledger still holds it."`
}

func (cmd verifyCommand) Run(ctx context.Context, out io.Writer) error {
	var bad complaints
	heads := map[workspace.ID]ledger.Head{}
	if cmd.Checkpoint != nil {
		bad.add("checkpoint", readCheckpoint(*cmd.Checkpoint, heads))
	}
	return cmd.open(ctx, bad, postgres.Config{}, func(store *postgres.Store) error {
		if err := store.CheckSchema(ctx); err != nil {
			return err
		}
		checkpoints := len(heads)
		ids, err := store.WorkspaceIDs(ctx)
		if err != nil {
			return err
		}
		for _, ws := range ids {
			if _, known := heads[ws]; !known {
				heads[ws] = ledger.Head{Workspace: ws}
			}
		}

		var (
			total      int64
			violations []error
		)
		for _, ws := range slices.Sorted(maps.Keys(heads)) {
			rows, err := verify.Since(ctx, store, heads[ws], nil)
			if _, wrong := errors.AsType[*verify.Violation](err); wrong {
				violations = append(violations, err)
			} else if err != nil {
				return errors.Join(append(violations, err)...)
			}
			total += rows
		}
		if len(violations) > 0 {
			return fmt.Errorf("the books are wrong:\n%w", errors.Join(violations...))
		}
		fmt.Fprintf(out, "The books are right. Workspaces: %d. Ledger rows: %d.\n", len(ids), total)
		if cmd.Checkpoint != nil {
			fmt.Fprintf(out, "The ledger still holds the checkpoint. Workspaces with rows in it: %d.\n", checkpoints)
		}
		return nil
	})
}

var errNotACheckpoint = errors.New("must hold exactly what `cardstock admin checkpoint` printed, once")

// readCheckpoint honors a byte-order mark, since PowerShell saves a command's output in UTF-16.
func readCheckpoint(file string, heads map[workspace.ID]ledger.Head) error {
	raw, err := os.ReadFile(file)
	if err != nil {
		return fmt.Errorf("cannot be read: %w", err)
	}
	var checkpoint admin.Checkpoint
	text, _, err := transform.Bytes(unicode.BOMOverride(transform.Nop), raw)
	if err != nil || json.Unmarshal(text, &checkpoint) != nil || checkpoint.Data == nil {
		return errNotACheckpoint
	}
	for _, stored := range checkpoint.Data {
		ws := workspace.ID(stored.WorkspaceID)
		hash, err := hex.DecodeString(stored.LastRowHash)
		if _, repeated := heads[ws]; repeated || err != nil || len(hash) != len(ledger.Hash{}) || (stored.LastRowID > 0) == (ledger.Hash(hash) == ledger.Hash{}) {
			return errNotACheckpoint
		}
		if stored.LastRowID > 0 {
			heads[ws] = ledger.Head{Workspace: ws, LastID: stored.LastRowID, LastHash: ledger.Hash(hash)}
		}
	}
	return nil
}
