package rest

import (
	"bytes"
	"net/http"
)

// HeldResponse keeps a response back, for something that must happen before it is sent.
type HeldResponse struct {
	Status int
	Body   bytes.Buffer
	header http.Header
}

// Header implements http.ResponseWriter.
func (h *HeldResponse) Header() http.Header {
	if h.header == nil {
		h.header = http.Header{}
	}
	return h.header
}

// WriteHeader implements http.ResponseWriter.
func (h *HeldResponse) WriteHeader(status int) { h.Status = status }

func (h *HeldResponse) Write(data []byte) (int, error) { return h.Body.Write(data) }
