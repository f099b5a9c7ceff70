package postgres

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"go.uber.org/goleak"

	"github.com/cardstock/cardstock/adapters/localpg"
	"github.com/cardstock/cardstock/core/books"
	"github.com/cardstock/cardstock/core/ledger"
	"github.com/cardstock/cardstock/core/money"
	"github.com/cardstock/cardstock/core/verify"
	"github.com/cardstock/cardstock/core/workspace"
)

const usd money.Currency = "USD"

var databaseURL string

func TestMain(m *testing.M) {
	if err := withDatabase(m); err != nil {
		fmt.Fprintln(os.Stderr, "FAIL:", err)
		os.Exit(1)
	}
}

func withDatabase(m *testing.M) (err error) {
	ctx := context.Background()
	dir, err := os.MkdirTemp("", "cardstock-store-")
	if err != nil {
		return err
	}
	server, err := localpg.Start(ctx, localpg.Config{Dir: dir, Throwaway: true})
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, server.Stop(ctx), localpg.Remove(dir), goleak.Find()) }()
	databaseURL = server.URL()
	if m.Run() != 0 {
		return errors.New("a test failed")
	}
	return nil
}

// openStore has one lane, so that every workspace shares it.
func openStore(t *testing.T) *Store { return openStoreWith(t, Config{URL: databaseURL, Lanes: 1}) }

func openStoreWith(t *testing.T, cfg Config) *Store {
	s, err := Open(t.Context(), cfg)
	require.NoError(t, err)
	t.Cleanup(func() { require.NoError(t, s.Close()) })
	_, err = s.Migrate(t.Context())
	require.NoError(t, err)
	return s
}

func addWorkspace(t *testing.T, s *Store) workspace.ID {
	w, err := s.AddWorkspace(t.Context(), workspace.Workspace{Slug: strings.ToLower(rand.Text()), BaseCurrency: usd})
	require.NoError(t, err)
	return w.ID
}

func deposit(cents int64, description string) func(*books.Book) error {
	return func(b *books.Book) error {
		return b.PostAll(ledger.Posting{
			Reason: ledger.USDTDeposit, From: ledger.Pool, To: ledger.Available, Amount: usd.Minor(cents),
			Memo: ledger.Memo{Description: description},
		})
	}
}

func requireAvailable(t *testing.T, s *Store, ws workspace.ID, cents int64) {
	t.Helper()
	wallets, err := s.Wallets(t.Context(), ws)
	require.NoError(t, err)
	require.Equal(t, usd.Minor(cents), wallets[0].Available)
	_, err = verify.Workspace(t.Context(), s, ws, nil)
	require.NoError(t, err)
}
