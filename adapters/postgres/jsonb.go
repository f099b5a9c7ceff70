package postgres

import (
	"database/sql/driver"
	"encoding/json"
	"fmt"
)

// jsonb is a column of JSON, passed as plain text. Bun's own JSON quoting
// corrupts a string that holds a backslash followed by u0000.
type jsonb[T any] struct{ value T }

func (j jsonb[T]) Value() (driver.Value, error) {
	encoded, err := json.Marshal(j.value)
	if err != nil || string(encoded) == "null" {
		return nil, err
	}
	return string(encoded), nil
}

func (j *jsonb[T]) Scan(stored any) error {
	*j = jsonb[T]{}
	switch stored := stored.(type) {
	case nil:
		return nil
	case []byte:
		return json.Unmarshal(stored, &j.value)
	case string:
		return json.Unmarshal([]byte(stored), &j.value)
	}
	return fmt.Errorf("a JSON column came back as %T", stored)
}

func asJSON[T any](value T) jsonb[T] { return jsonb[T]{value} }

// unlessZero is asJSON that stores a zero value as null.
func unlessZero[T comparable](value T) jsonb[*T] {
	var zero T
	if value == zero {
		return jsonb[*T]{}
	}
	return asJSON(new(value))
}

func orZero[T any](stored jsonb[*T]) (value T) {
	if stored.value != nil {
		value = *stored.value
	}
	return value
}
