// Package bulk makes prepared statements from Bun's models, and sends many in one round trip.
//
// Bun inlines values, so PostgreSQL parses and plans each of its statements anew. On the write
// path that was half of the server's work. Here a statement's text is fixed, and takes an array a column.
package bulk

import (
	"context"
	"errors"
	"fmt"
	"reflect"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgconn"
)

// ErrUnanswered marks a batch that was sent and got no verdict, so that any of it may have run.
var ErrUnanswered = errors.New("the server did not answer")

var binaryFormat = []int16{pgx.BinaryFormatCode}

// Batch is statements that run in order, up to the first that fails. The zero value is empty.
type Batch struct {
	steps  []step
	arrays []byte
	err    error
}

type step struct {
	sql        string
	parameters [][]byte
	visit      func(values [][]byte) error
}

// Exec adds a statement that has no parameters.
func (b *Batch) Exec(sql string) { b.steps = append(b.steps, step{sql: sql}) }

// Len counts the statements.
func (b *Batch) Len() int { return len(b.steps) }

func (b *Batch) add(sql string, columns []column, rows reflect.Value, visit func([][]byte) error) {
	s := step{sql, make([][]byte, len(columns)), visit}
	if b.arrays == nil {
		b.arrays = make([]byte, 0, 4<<10)
	}
	for i := 0; i < len(columns) && b.err == nil; i++ {
		start := len(b.arrays)
		if b.arrays, b.err = columns[i].appendArray(b.arrays, rows); b.err == nil {
			s.parameters[i] = b.arrays[start:]
		}
	}
	b.steps = append(b.steps, s)
}

// Run sends the batch, and returns how many of its statements are known to have succeeded.
func (b *Batch) Run(ctx context.Context, conn *pgx.Conn) (succeeded int, err error) {
	if b.err != nil || len(b.steps) == 0 {
		return 0, b.err
	}
	if opening, pooled := conn.PgConn().CustomData()[openingKey].([]step); pooled {
		return b.runThroughPooler(ctx, conn, opening)
	}
	var messages pgconn.Batch
	for _, s := range b.steps {
		prepared, err := conn.Prepare(ctx, s.sql, s.sql) // Once for each connection.
		if err != nil {
			return 0, err
		}
		messages.ExecStatement(prepared, s.parameters, binaryFormat, binaryFormat)
	}
	return send(ctx, conn, &messages, b.steps)
}

func send(ctx context.Context, conn *pgx.Conn, messages *pgconn.Batch, steps []step) (succeeded int, err error) {
	results := conn.PgConn().ExecBatch(ctx, messages)
	for err == nil && results.NextResult() {
		if err = steps[succeeded].read(results.ResultReader()); err == nil {
			succeeded++
		}
	}
	if closed := results.Close(); err == nil {
		err = closed
	}
	// pgconn.SafeToRetry is no guide here: it is also true of a connection that closed after the batch was sent.
	if _, refused := errors.AsType[*pgconn.PgError](err); err != nil && !refused {
		err = fmt.Errorf("%w: %w", ErrUnanswered, err)
	}
	return succeeded, err
}

func (s step) read(rows *pgconn.ResultReader) error {
	for s.visit != nil && rows.NextRow() {
		if err := s.visit(rows.Values()); err != nil {
			return err
		}
	}
	_, err := rows.Close()
	return err
}
