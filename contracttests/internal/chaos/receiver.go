package chaos

import (
	"encoding/json"
	"net/http"
	"sync"
)

// refuseEvery makes some deliveries need a retry.
const refuseEvery = 50

// receiver is the webhook endpoint of every workspace.
type receiver struct {
	mu    sync.Mutex
	posts int
	taken map[string]int // By the event's UUID.
}

func (r *receiver) ServeHTTP(w http.ResponseWriter, request *http.Request) {
	var event struct{ UUID string }
	err := json.NewDecoder(request.Body).Decode(&event)
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.posts++; err != nil || r.posts%refuseEvery == 0 {
		w.WriteHeader(http.StatusServiceUnavailable)
		return
	}
	r.taken[event.UUID]++
}

func (r *receiver) timesTaken(uuid string) int {
	r.mu.Lock()
	defer r.mu.Unlock()
	return r.taken[uuid]
}
