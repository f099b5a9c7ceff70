package client

import (
	"encoding/json"
	"errors"
	"iter"
	"net/http"

	"github.com/cardstock/cardstock/openapi/partner"
)

const largestPage = 100

type page[T any] struct {
	Data []T              `json:"data"`
	Meta partner.PageMeta `json:"meta"`
}

func decode[T any](reply *http.Response, err error) (T, error) {
	var value T
	if err != nil {
		return value, err
	}
	err = json.NewDecoder(reply.Body).Decode(&value)
	return value, errors.Join(err, reply.Body.Close())
}

// byNumber walks a newest-first list. A new item pushes older ones onto the next page, so those already seen are dropped.
func byNumber[T any, ID comparable](first *int, id func(T) ID, fetch func(number *int) (*http.Response, error)) iter.Seq2[T, error] {
	return func(yield func(T, error) bool) {
		seen := map[ID]bool{}
		for number := *or(first, 1); ; number++ {
			got, err := decode[page[T]](fetch(&number))
			if err != nil {
				yield(*new(T), err)
				return
			}
			for _, item := range got.Data {
				if !seen[id(item)] && !yield(item, nil) {
					return
				}
				seen[id(item)] = true
			}
			if int64(number) >= got.Meta.LastPage {
				return
			}
		}
	}
}

// byCursor walks a list oldest first by after_id, which neither skips nor repeats.
func byCursor[T any](first *int64, id func(T) int64, fetch func(after *int64) (*http.Response, error)) iter.Seq2[T, error] {
	return func(yield func(T, error) bool) {
		for after := *or(first, 0); ; {
			got, err := decode[page[T]](fetch(&after))
			if err != nil {
				yield(*new(T), err)
				return
			}
			for _, item := range got.Data {
				if !yield(item, nil) {
					return
				}
				after = id(item)
			}
			if len(got.Data) == 0 || len(got.Data) < got.Meta.PerPage {
				return
			}
		}
	}
}

func or[T any](given *T, fallback T) *T {
	if given == nil {
		return &fallback
	}
	return given
}
