package rest

import (
	"fmt"
	"io"
	"log/slog"

	"github.com/cardstock/cardstock/core/fault"
)

// WriteUnreadable writes a whole HTTP response for a request that could not be parsed.
func WriteUnreadable(conn io.Writer, cause string, log *slog.Logger) error {
	id := NewRequestID()
	answer := errorAnswer(fault.New(fault.MalformedRequest, cause), id, nil)
	log.Info("request", "request_id", id, "status", answer.Status, "code", string(fault.MalformedRequest))
	_, err := fmt.Fprintf(conn,
		"HTTP/1.1 400 Bad Request\r\nContent-Type: application/json\r\nContent-Length: %d\r\nX-Request-Id: %s\r\nConnection: close\r\n\r\n%s",
		len(answer.Body), id, answer.Body)
	return err
}
