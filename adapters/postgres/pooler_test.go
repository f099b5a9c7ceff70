package postgres

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cardstock/cardstock/adapters/postgres/internal/bulk"
)

// These need no pooler. The tests on a real one are in contracttests.

func TestLoneQueryForAPoolerAnswersAsADirectOneDoes(t *testing.T) {
	address := databaseURL + "&myapp.note=it%27s%5C%241"
	answer := func(s *Store) (all [][]any) {
		rows, err := s.pool.QueryContext(t.Context(), `
			SELECT n, n::int2 AS small, n::oid AS oid, n > 1 AS flag, n / 2::float8 AS half, n / 4.0 AS exact, nullif(n, 2)::text AS text,
				int4send(n) AS bytes, to_timestamp(n) AS at, date '2026-01-01' + n AS day, ARRAY[n] AS list, md5(n::text)::uuid AS id,
				jsonb_build_object('n', n) AS object, to_json(n) AS json,
				current_setting('enable_bitmapscan') AS planner, current_setting('myapp.note') AS from_the_url
			FROM generate_series(1, 3) n -- A comment may end it.`)
		require.NoError(t, err)
		defer func() { require.NoError(t, rows.Close()) }()
		for rows.Next() {
			values, targets := make([]any, 16), make([]any, 16)
			for i := range values {
				targets[i] = &values[i]
			}
			require.NoError(t, rows.Scan(targets...))
			all = append(all, values)
		}
		require.NoError(t, rows.Err())
		return all
	}
	s := openStoreWith(t, Config{URL: address, Pooler: true})
	got := answer(s)
	require.Len(t, got, 3)
	assert.Equal(t, `it's\$1`, got[0][15])
	assert.Equal(t, answer(openStoreWith(t, Config{URL: address})), got)

	for _, failing := range []string{"SELECT 1 / (1 - n) FROM generate_series(1, 3) n", "SELECT 1 / (3 - n) FROM generate_series(1, 3) n"} {
		assert.ErrorContains(t, s.pool.NewRaw(failing).Scan(t.Context(), new([]int)), "division by zero")
	}
}

func TestBatchForAPoolerHasItsSettingsAndEndsItsTransaction(t *testing.T) {
	s := openStoreWith(t, Config{URL: databaseURL, Pooler: true})
	var (
		batch bulk.Batch
		got   string
	)
	bulk.Select[byName, byName]("SELECT k.workspace_id, current_setting(k.name) AS name").
		Add(&batch, []byName{{Name: "enable_seqscan"}}, func(r byName) { got = r.Name })
	require.NoError(t, s.read(t.Context(), &batch))
	assert.Equal(t, "off", got)

	batch.Exec("SELECT 1 / 0")
	require.Error(t, s.read(t.Context(), &batch))
	var open int
	require.NoError(t, s.pool.NewRaw("SELECT count(*) FROM pg_stat_activity WHERE state LIKE 'idle in transaction%'").Scan(t.Context(), &open))
	assert.Zero(t, open)
}
