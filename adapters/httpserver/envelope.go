package httpserver

import (
	"bytes"
	"log/slog"
	"net"
	"regexp"

	"github.com/cardstock/cardstock/adapters/internal/rest"
)

// ownRefusal matches what net/http writes, in one piece, for a request that it
// will not pass to a handler: a NUL in a header, a bad escape, headers too large.
var ownRefusal = regexp.MustCompile(
	`^HTTP/1\.[01] (?:([45]\d\d) [^\r\n]*\r\nContent-Type: text/plain; charset=utf-8\r\nConnection: close\r\n\r\n|(417) )`)

var causes = map[string]string{
	"400": "The request is not valid HTTP. Check its path and headers for bad escapes and control characters.",
	"417": "The Expect header is not supported.",
	"431": "The headers are larger than 32 KiB.",
	"501": "The Transfer-Encoding is not supported.",
	"505": "The HTTP version is not supported.",
}

// envelopeListener turns net/http's plain-text refusals into the API's error
// envelope. The server has no hook for them, so they are caught on their way out.
type envelopeListener struct {
	net.Listener
	log *slog.Logger
}

func (l envelopeListener) Accept() (net.Conn, error) {
	conn, err := l.Listener.Accept()
	if err != nil {
		return nil, err
	}
	return envelopeConn{conn, l.log}, nil
}

type envelopeConn struct {
	net.Conn
	log *slog.Logger
}

func (c envelopeConn) Write(data []byte) (int, error) {
	if !bytes.HasPrefix(data, []byte("HTTP/1.")) || bytes.HasPrefix(data, []byte("HTTP/1.1 2")) {
		return c.Conn.Write(data)
	}
	match := ownRefusal.FindSubmatch(data)
	if match == nil {
		return c.Conn.Write(data)
	}
	cause, known := causes[string(match[1])+string(match[2])]
	if !known {
		cause = causes["400"]
	}
	return len(data), rest.WriteUnreadable(c.Conn, cause, c.log)
}

// CloseWrite lets the server finish sending a refusal before it drops a connection with unread input.
func (c envelopeConn) CloseWrite() error {
	if half, ok := c.Conn.(interface{ CloseWrite() error }); ok {
		return half.CloseWrite()
	}
	return nil
}
