package contract

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"regexp"

	"github.com/cardstock/cardstock/core/fault"
)

const maxDepth = 16

var (
	errTooDeep   = fault.New(fault.MalformedRequest, "The body nests more than 16 levels deep.")
	errSurrogate = fault.New(fault.MalformedRequest, `The body has a \u escape that is half of a surrogate pair.`)

	// Tried in this order, an escape is a whole pair, a lone half (the group), or anything else.
	escape = regexp.MustCompile(`(?i)\\(?:ud[89ab][0-9a-f]{2}\\ud[c-f][0-9a-f]{2}|(ud[89a-f][0-9a-f]{2})|.)`)
)

// parseJSON is stricter than encoding/json, which keeps the last of two equal
// names and turns a broken escape into U+FFFD. Numbers stay text.
func parseJSON(text []byte) (any, error) {
	if bytes.Contains(text, []byte(`\u`)) {
		for _, match := range escape.FindAllSubmatchIndex(text, -1) {
			if match[2] >= 0 {
				return nil, errSurrogate
			}
		}
	}
	decoder := json.NewDecoder(bytes.NewReader(text))
	decoder.UseNumber()
	value, err := parseValue(decoder, 0)
	if _, named := errors.AsType[*fault.Error](err); named {
		return nil, err
	}
	if err == nil {
		if _, err = decoder.Token(); errors.Is(err, io.EOF) {
			return value, nil
		}
	}
	return nil, fault.New(fault.MalformedRequest, fmt.Sprintf("The body is not valid JSON, near byte %d.", decoder.InputOffset()))
}

func parseValue(decoder *json.Decoder, depth int) (any, error) {
	token, err := decoder.Token()
	opening, nests := token.(json.Delim)
	switch {
	case err != nil || !nests:
		return token, err
	case depth == maxDepth:
		return nil, errTooDeep
	case opening == '[':
		return parseArray(decoder, depth+1)
	}
	return parseObject(decoder, depth+1)
}

func parseArray(decoder *json.Decoder, depth int) ([]any, error) {
	array := []any{}
	for decoder.More() {
		item, err := parseValue(decoder, depth)
		if err != nil {
			return nil, err
		}
		array = append(array, item)
	}
	_, err := decoder.Token()
	return array, err
}

func parseObject(decoder *json.Decoder, depth int) (map[string]any, error) {
	object := map[string]any{}
	for decoder.More() {
		token, err := decoder.Token()
		if err != nil {
			return nil, err
		}
		name, _ := token.(string) // The decoder allows nothing else here.
		if _, twice := object[name]; twice {
			return nil, fault.OnField(fault.MalformedRequest, safeName(name), "is given twice")
		}
		if object[name], err = parseValue(decoder, depth); err != nil {
			return nil, err
		}
	}
	_, err := decoder.Token()
	return object, err
}
