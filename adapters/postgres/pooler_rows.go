package postgres

import (
	"cmp"
	"context"
	"database/sql/driver"
	"io"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgtype"
)

// batchRows hands database/sql the rows of a batch's last statement. pgx's own driver reads only those of the first.
type batchRows struct {
	results pgx.BatchResults
	rows    pgx.Rows
	types   *pgtype.Map
	columns []string
	more    bool // It reads a row ahead, so that a statement's failure is the query's error.
}

func lastRowsOf(ctx context.Context, conn *pgx.Conn, batch *pgx.Batch) (driver.Rows, error) {
	r := &batchRows{results: conn.SendBatch(ctx, batch), types: conn.TypeMap()}
	var err error
	for i := 1; i < batch.Len() && err == nil; i++ {
		_, err = r.results.Exec()
	}
	if err == nil {
		r.rows, err = r.results.Query()
	}
	if err == nil {
		for _, field := range r.rows.FieldDescriptions() {
			r.columns = append(r.columns, field.Name)
		}
		r.more, err = r.rows.Next(), r.rows.Err()
	}
	if err != nil {
		_ = r.results.Close()
		return nil, err
	}
	return r, nil
}

func (r *batchRows) Columns() []string { return r.columns }

func (r *batchRows) Next(values []driver.Value) (err error) {
	if !r.more {
		return cmp.Or(r.rows.Err(), io.EOF)
	}
	fields := r.rows.FieldDescriptions()
	for i, raw := range r.rows.RawValues() {
		if values[i], err = r.decode(fields[i].DataTypeOID, raw); err != nil {
			return err
		}
	}
	r.more = r.rows.Next()
	return nil
}

// decode copies, since the next row reuses the buffer. It gives the Go types that pgx's driver does.
func (r *batchRows) decode(oid uint32, raw []byte) (driver.Value, error) {
	if raw == nil {
		return nil, nil
	}
	switch oid {
	case pgtype.BoolOID, pgtype.ByteaOID, pgtype.Int2OID, pgtype.Int4OID, pgtype.Int8OID, pgtype.OIDOID, pgtype.XIDOID, pgtype.CIDOID,
		pgtype.Float4OID, pgtype.Float8OID, pgtype.DateOID, pgtype.TimestampOID, pgtype.TimestamptzOID, pgtype.JSONOID, pgtype.JSONBOID:
		known, _ := r.types.TypeForOID(oid)
		return known.Codec.DecodeDatabaseSQLValue(r.types, oid, pgtype.TextFormatCode, raw)
	}
	return string(raw), nil
}

func (r *batchRows) Close() error {
	r.rows.Close()
	return cmp.Or(r.rows.Err(), r.results.Close())
}
