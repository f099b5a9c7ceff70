package web

import "slices"

// Pick returns the first item that is wanted, unless reading them failed.
func Pick[T any](items []T, err, missing error, wanted func(T) bool) (found T, _ error) {
	if i := slices.IndexFunc(items, wanted); i >= 0 {
		return items[i], err
	}
	if err == nil {
		err = missing
	}
	return found, err
}
