package postgres

import (
	"math"
	"testing"
	"time"

	"github.com/google/uuid"
	"github.com/jackc/pgx/v5"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/uptrace/bun"

	"github.com/cardstock/cardstock/adapters/postgres/internal/bulk"
	"github.com/cardstock/cardstock/core/books"
)

type sampleRow struct {
	bun.BaseModel `bun:"table:samples"`

	Number   int64 `bun:",pk"`
	Small    int
	Text     string
	Optional string `bun:",nullzero"`
	Bytes    []byte
	ID       uuid.UUID `bun:",nullzero"`
	Flag     bool
	At       time.Time `bun:",nullzero"`
	Document jsonb[map[string]string]
}

func TestBulkAndBunReadBackWhatBulkWrote(t *testing.T) {
	s := openStore(t)
	_, err := s.pool.ExecContext(t.Context(), `DROP TABLE IF EXISTS samples; CREATE TABLE samples (
		number bigint PRIMARY KEY, small smallint NOT NULL, text text NOT NULL, optional text CHECK (optional <> ''),
		bytes bytea, id uuid, flag boolean NOT NULL, at timestamptz, document jsonb)`)
	require.NoError(t, err)
	rows := []sampleRow{
		{Number: math.MinInt64, Small: -7, Text: `O'Brien "李" \ {a,NULL} $1 ?`, Bytes: []byte{0, 255}, ID: uuid.New(), Flag: true,
			At: time.Date(1969, 7, 20, 20, 17, 0, 1000, time.UTC), Document: asJSON(map[string]string{"a": `\u0000`})},
		{},
		{Number: math.MaxInt64, Text: "NULL", Optional: " ", Bytes: []byte{}, At: time.Date(2999, 1, 1, 0, 0, 0, 0, time.UTC)},
	}
	var (
		batch bulk.Batch
		found []sampleRow
	)
	bulk.Insert[sampleRow]().Add(&batch, []sampleRow{{Text: "replaced", Optional: "too", Flag: true}})
	bulk.Upsert[sampleRow]().Add(&batch, rows)
	keys := []byNumber{{Number: math.MinInt64}, {}, {Number: 5}, {Number: math.MaxInt64}}
	bulk.Where[byNumber, sampleRow]("number = k.number").Add(&batch, keys, func(r sampleRow) { found = append(found, r) })
	require.NoError(t, s.read(t.Context(), &batch))
	assert.Equal(t, rows, found)

	var byBun []sampleRow
	require.NoError(t, from[sampleRow](s.pool).Order("number").Scan(t.Context(), &byBun))
	for i := range byBun {
		byBun[i].At = byBun[i].At.UTC()
	}
	assert.Equal(t, rows, byBun)
}

// Without the notification every order would wait for a worker's next poll.
func TestCommittedJobsAreAnnouncedOnRiversChannel(t *testing.T) {
	s := openStore(t)
	listener, err := pgx.Connect(t.Context(), databaseURL)
	require.NoError(t, err)
	defer func() { require.NoError(t, listener.Close(t.Context())) }()
	_, err = listener.Exec(t.Context(), `LISTEN "public.river_insert"`)
	require.NoError(t, err)

	_, err = s.queue.Insert(t.Context(), choreJob{}, nil)
	require.NoError(t, err)
	rivers, err := listener.WaitForNotification(t.Context())
	require.NoError(t, err)
	require.JSONEq(t, `{"queue":"chores"}`, rivers.Payload)

	require.NoError(t, s.Update(t.Context(), addWorkspace(t, s), books.Needs{}, func(b *books.Book) error {
		b.Enqueue(books.Job{Kind: books.AdvanceFreeze})
		return nil
	}))
	ours, err := listener.WaitForNotification(t.Context())
	require.NoError(t, err)
	assert.JSONEq(t, `{"queue":"freezes"}`, ours.Payload)
}
