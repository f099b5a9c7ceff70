package bulk

import (
	"bytes"
	"database/sql/driver"
	"encoding/binary"
	"fmt"
	"reflect"
	"strings"
	"time"

	"github.com/google/uuid"
	"github.com/jackc/pgx/v5/pgtype"
	"github.com/uptrace/bun/dialect/pgdialect"
	"github.com/uptrace/bun/schema"
)

// epochMicros is when PostgreSQL's time begins: the year 2000.
const epochMicros = 946_684_800_000_000

var (
	models    = pgdialect.New().Tables()
	bigEndian = binary.BigEndian
)

// wireType is the type that a column travels as, in PostgreSQL's binary format.
type wireType struct {
	name string
	oid  uint32
	put  func(to []byte, v reflect.Value) []byte
	get  func(from []byte, v reflect.Value)
}

var (
	bigint = wireType{"bigint", pgtype.Int8OID,
		func(to []byte, v reflect.Value) []byte { return bigEndian.AppendUint64(to, uint64(v.Int())) },
		func(from []byte, v reflect.Value) { v.SetInt(int64(bigEndian.Uint64(from))) }}
	text = wireType{"text", pgtype.TextOID,
		func(to []byte, v reflect.Value) []byte { return append(to, v.String()...) },
		func(from []byte, v reflect.Value) { v.SetString(string(from)) }}
	bytea = wireType{"bytea", pgtype.ByteaOID,
		func(to []byte, v reflect.Value) []byte { return append(to, v.Bytes()...) },
		func(from []byte, v reflect.Value) { v.SetBytes(bytes.Clone(from)) }}
	uuids = wireType{"uuid", pgtype.UUIDOID, bytea.put,
		func(from []byte, v reflect.Value) { copy(v.Bytes(), from) }}
	boolean = wireType{"boolean", pgtype.BoolOID,
		func(to []byte, v reflect.Value) []byte {
			if v.Bool() {
				return append(to, 1)
			}
			return append(to, 0)
		},
		func(from []byte, v reflect.Value) { v.SetBool(from[0] == 1) }}
	timestamp = wireType{"timestamptz", pgtype.TimestamptzOID,
		func(to []byte, v reflect.Value) []byte {
			return bigEndian.AppendUint64(to, uint64(timeIn(v).UnixMicro()-epochMicros))
		},
		func(from []byte, v reflect.Value) {
			*timeIn(v) = time.UnixMicro(int64(bigEndian.Uint64(from)) + epochMicros).UTC()
		}}
)

func timeIn(v reflect.Value) *time.Time {
	t, _ := reflect.TypeAssert[*time.Time](v.Addr())
	return t
}

// column is a field of a Bun model.
type column struct {
	*schema.Field
	wire wireType
	// viaText marks any other Go type. Bun scans it, and to be written it must be a driver.Valuer of JSON.
	viaText bool
}

func columnsOf(fields []*schema.Field) []column {
	columns := make([]column, len(fields))
	for i, field := range fields {
		c, goType := column{Field: field, wire: text}, field.StructField.Type
		switch kind := goType.Kind(); {
		case goType == reflect.TypeFor[uuid.UUID]():
			c.wire = uuids
		case goType == reflect.TypeFor[time.Time]():
			c.wire = timestamp
		case goType == reflect.TypeFor[[]byte]():
			c.wire = bytea
		case kind >= reflect.Int && kind <= reflect.Int64:
			c.wire = bigint
		case kind == reflect.Bool:
			c.wire = boolean
		default:
			c.viaText = kind != reflect.String
		}
		columns[i] = c
	}
	return columns
}

func spell(columns []column, each func(i int, c column) string) string {
	parts := make([]string, len(columns))
	for i, c := range columns {
		parts[i] = each(i, c)
	}
	return strings.Join(parts, ", ")
}

func names(columns []column) string {
	return spell(columns, func(_ int, c column) string { return string(c.SQLName) })
}

// unnested is a query that turns one array parameter for each column back into rows.
func unnested(columns []column) string {
	return "SELECT " + spell(columns, func(i int, c column) string {
		if c.viaText {
			return fmt.Sprintf("unnest($%d::text[])::jsonb AS %s", i+1, c.SQLName)
		}
		return fmt.Sprintf("unnest($%d::%s[]) AS %s", i+1, c.wire.name, c.SQLName)
	})
}

// appendArray encodes the column of a slice of rows.
func (c column) appendArray(to []byte, rows reflect.Value) ([]byte, error) {
	const dimensions, mayHaveNulls, firstIndex, null = 1, 1, 1, 1<<32 - 1
	for _, word := range []uint32{dimensions, mayHaveNulls, c.wire.oid, uint32(rows.Len()), firstIndex} {
		to = bigEndian.AppendUint32(to, word)
	}
	for i := range rows.Len() {
		value := rows.Index(i).FieldByIndex(c.Index)
		if c.viaText {
			valuer, ok := reflect.TypeAssert[driver.Valuer](value.Addr())
			if !ok {
				return nil, fmt.Errorf("bulk: the column %s has a type that cannot be written", c.Name)
			}
			encoded, err := valuer.Value()
			if err != nil {
				return nil, err
			}
			value = reflect.ValueOf(encoded)
		}
		to = bigEndian.AppendUint32(to, null)
		if value.IsValid() && (!c.NullZero && value.Kind() != reflect.Slice || !value.IsZero()) {
			start := len(to)
			to = c.wire.put(to, value)
			bigEndian.PutUint32(to[start-4:], uint32(len(to)-start))
		}
	}
	return to, nil
}

// scan sets the column of a row, which must start as zero.
func (c column) scan(row reflect.Value, from []byte) error {
	switch {
	case from == nil:
	case c.viaText:
		return c.ScanValue(row, from)
	default:
		c.wire.get(from, row.FieldByIndex(c.Index))
	}
	return nil
}
