package books

import "reflect"

// table holds one kind of object through a group of decisions. A decision
// works on copies, which are kept only if it succeeds. The copies are shallow,
// so a decision replaces a slice or map inside an object and never edits one.
type table[K comparable, V any] struct {
	keyOf   func(*V) K
	loaded  map[K]*V
	current map[K]*V
	touched []K // The keys of current, in a steady order.
	draft   map[K]*V
}

func newTable[K comparable, V any](loaded []V, keyOf func(*V) K) *table[K, V] {
	t := &table[K, V]{keyOf: keyOf}
	if len(loaded) > 0 {
		t.loaded = make(map[K]*V, len(loaded))
	}
	for i := range loaded {
		t.loaded[keyOf(&loaded[i])] = &loaded[i]
	}
	return t
}

// get returns the decision's own copy, or nil.
func (t *table[K, V]) get(key K) *V {
	if value, ok := t.draft[key]; ok {
		return value
	}
	if value := t.before(key); value != nil {
		return t.put(*value)
	}
	return nil
}

// before returns an object as the decision found it, or nil. It must not be changed.
func (t *table[K, V]) before(key K) *V {
	if value, ok := t.current[key]; ok {
		return value
	}
	return t.loaded[key]
}

func (t *table[K, V]) put(value V) *V {
	if t.draft == nil {
		t.draft = map[K]*V{}
	}
	t.draft[t.keyOf(&value)] = &value
	return &value
}

// where returns the decision's own copies of the objects that match, in no order.
func (t *table[K, V]) where(match func(*V) bool) []*V {
	var keys []K
	layers := []map[K]*V{t.draft, t.current, t.loaded}
	for depth, layer := range layers {
		for key, value := range layer {
			if !inAny(layers[:depth], key) && match(value) {
				keys = append(keys, key)
			}
		}
	}
	found := make([]*V, len(keys))
	for i, key := range keys {
		found[i] = t.get(key)
	}
	return found
}

// first returns the decision's own copy of some object that matches, or nil.
func (t *table[K, V]) first(match func(*V) bool) *V {
	if found := t.where(match); len(found) > 0 {
		return found[0]
	}
	return nil
}

func inAny[K comparable, V any](layers []map[K]V, key K) bool {
	for _, layer := range layers {
		if _, ok := layer[key]; ok {
			return true
		}
	}
	return false
}

func (t *table[K, V]) keep() {
	for key, value := range t.draft {
		if t.current == nil {
			t.current = map[K]*V{}
		}
		if _, ok := t.current[key]; !ok {
			t.touched = append(t.touched, key)
		}
		t.current[key] = value
	}
	t.discard()
}

func (t *table[K, V]) discard() { clear(t.draft) }

func (t *table[K, V]) changed() []V {
	var values []V
	for _, key := range t.touched {
		if value := t.current[key]; !reflect.DeepEqual(value, t.loaded[key]) {
			values = append(values, *value)
		}
	}
	return values
}
