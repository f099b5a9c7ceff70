package stripe_test

import (
	"encoding/json"
	"fmt"
	"maps"
	"net/http"
	"net/http/httptest"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"sync"
)

const (
	cardsPath   = "/v1/issuing/cards"
	holdersPath = "/v1/issuing/cardholders"
	authsPath   = "/v1/issuing/authorizations"
	txnsPath    = "/v1/issuing/transactions"
	eventsPath  = "/v1/events"
	cardNumber  = "4000009990000123"
)

type object = map[string]any

type answer struct {
	request string
	status  int
	body    []byte
}

// mishap befalls the next write under a path.
type mishap struct {
	path            string
	status          int
	param           string
	applied, stored bool
	first           func() // Runs before the write, which then goes ahead.
}

// fake is a Stripe that keeps objects and idempotency keys, and can fail.
type fake struct {
	sync.Mutex
	objects map[string][]object // By collection, oldest first.
	keys    map[string]answer
	mishaps []mishap
}

func (f *fake) with(do func()) {
	f.Lock()
	defer f.Unlock()
	do()
}

func (f *fake) plan(m mishap) { f.with(func() { f.mishaps = append(f.mishaps, m) }) }

func (f *fake) passADay() { f.with(func() { clear(f.keys) }) }

func (f *fake) all(path string) (found []object) {
	f.with(func() { found = slices.Clone(f.objects[path]) })
	return found
}

// put adds an object, or replaces the one with its id.
func (f *fake) put(path string, o object) {
	f.with(func() {
		f.objects[path] = append(slices.DeleteFunc(f.objects[path], func(old object) bool { return old["id"] == o["id"] }), o)
	})
}

func (f *fake) limit() (amount int64) {
	f.with(func() {
		amount = f.objects[cardsPath][0]["spending_controls"].(object)["spending_limits"].([]object)[0]["amount"].(int64)
	})
	return amount
}

func encode(v any) []byte {
	data, err := json.Marshal(v)
	if err != nil {
		panic(err)
	}
	return data
}

func failure(status int, kind, code, param string) answer {
	return answer{status: status, body: encode(object{"error": object{"type": kind, "code": code, "param": param}})}
}

func (f *fake) serve() *httptest.Server {
	f.objects, f.keys = map[string][]object{}, map[string]answer{}
	return httptest.NewServer(f)
}

func (f *fake) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	_ = r.ParseForm()
	var a answer
	if r.Method == http.MethodPost {
		a = f.post(w, r)
	} else {
		f.with(func() { a = f.get(r.URL.Path, r.Form) })
	}
	w.WriteHeader(a.status)
	_, _ = w.Write(a.body)
}

func (f *fake) post(w http.ResponseWriter, r *http.Request) (a answer) {
	f.Lock()
	defer f.Unlock()
	key, request := r.Header.Get("Idempotency-Key"), r.URL.Path+"?"+r.Form.Encode()
	if earlier, seen := f.keys[key]; seen {
		if earlier.request != request {
			return failure(400, "idempotency_error", "", "")
		}
		w.Header().Set("Idempotent-Replayed", "true")
		return earlier
	}
	var m mishap
	if len(f.mishaps) > 0 && strings.HasPrefix(r.URL.Path, f.mishaps[0].path) {
		m, f.mishaps = f.mishaps[0], f.mishaps[1:]
	}
	if m.first != nil {
		f.Unlock()
		m.first()
		f.Lock()
	}
	if m.status == 0 || m.applied {
		a = f.write(r.URL.Path, r.Form)
	}
	if m.status != 0 {
		a = failure(m.status, map[int]string{400: "invalid_request_error", 500: "api_error"}[m.status], "", m.param)
	}
	if a.request = request; m.status == 0 || m.stored {
		f.keys[key] = a
	}
	return a
}

func (f *fake) find(path string) object {
	at := strings.LastIndex(path, "/")
	for _, o := range f.objects[path[:at]] {
		if o["id"] == path[at+1:] {
			return o
		}
	}
	return nil
}

func (f *fake) write(path string, form url.Values) answer {
	o := f.find(path)
	if path == cardsPath || path == holdersPath {
		o = object{"id": fmt.Sprint(path[len("/v1/issuing/"):], "_", len(f.objects[path])), "metadata": object{}, "status": "inactive", "last4": "0123"}
		f.objects[path] = append(f.objects[path], o)
	}
	for name := range form {
		value := form.Get(name)
		if field, ok := strings.CutPrefix(name, "metadata["); ok {
			if len(value) > 500 {
				return failure(400, "invalid_request_error", "", name)
			}
			o["metadata"].(object)[strings.TrimSuffix(field, "]")] = value
		} else if !strings.Contains(name, "[") {
			o[name] = value
		}
	}
	const limit = "spending_controls[spending_limits][0]"
	if amount, err := strconv.ParseInt(form.Get(limit+"[amount]"), 10, 64); err == nil {
		o["spending_controls"] = object{"spending_limits": []object{{"amount": amount, "interval": form.Get(limit + "[interval]")}}}
	}
	return answer{status: 200, body: encode(o)}
}

func (f *fake) get(path string, form url.Values) answer {
	if slices.Contains([]string{cardsPath, holdersPath, authsPath, txnsPath, eventsPath}, path) {
		return f.list(path, form)
	}
	o := maps.Clone(f.find(path))
	if o == nil {
		return failure(404, "invalid_request_error", "resource_missing", "id")
	}
	if form.Get("expand[0]") == "number" && form.Get("expand[1]") == "cvc" {
		maps.Copy(o, object{"number": cardNumber, "cvc": "321", "exp_month": 4, "exp_year": 2031})
	}
	return answer{status: 200, body: encode(o)}
}

func (f *fake) list(path string, form url.Values) answer {
	page, skipping := []object{}, form.Has("starting_after")
	since, _ := strconv.ParseInt(form.Get("created[gte]"), 10, 64)
	for _, o := range slices.Backward(f.objects[path]) {
		differs := func(filter string) bool {
			if inner, ok := o[filter].(object); ok {
				return form.Has(filter) && inner["id"] != form.Get(filter)
			}
			return form.Has(filter) && fmt.Sprint(o[filter]) != form.Get(filter)
		}
		created, _ := o["created"].(int64)
		if skipping {
			skipping = o["id"] != form.Get("starting_after")
		} else if created >= since && !slices.ContainsFunc([]string{"email", "cardholder", "card", "delivery_success"}, differs) {
			page = append(page, o)
		}
	}
	size, _ := strconv.Atoi(form.Get("limit"))
	return answer{status: 200, body: encode(object{"data": page[:min(size, len(page))], "has_more": len(page) > size})}
}
