package bench

import (
	"bufio"
	"bytes"
	"context"
	"crypto/hmac"
	"crypto/sha256"
	"fmt"
	"io"
	"net"
	"net/http/httputil"
	"strconv"
	"time"
)

// client is one connection that speaks just enough HTTP/1.1. It shares the
// cores with what it measures, so like pgbench it must cost little.
type client struct {
	conn    net.Conn
	replies *bufio.Reader
	out     []byte
	body    bytes.Buffer
}

type request struct {
	method, path, headers, body string
}

// reply's body is good until the client's next request.
type reply struct {
	status     int
	retryAfter bool
	body       []byte
}

func dial(ctx context.Context, address string) (*client, error) {
	conn, err := new(net.Dialer).DialContext(ctx, "tcp", address)
	return &client{conn: conn, replies: bufio.NewReader(conn)}, err
}

func (c *client) close() { _ = c.conn.Close() }

func (c *client) do(r request) (reply, error) {
	c.out = fmt.Appendf(c.out[:0], "%s %s HTTP/1.1\r\nHost: bench\r\n%s", r.method, r.path, r.headers)
	if r.body != "" {
		c.out = fmt.Appendf(c.out, "Content-Type: application/json\r\nContent-Length: %d\r\n", len(r.body))
	}
	if _, err := c.conn.Write(append(append(c.out, "\r\n"...), r.body...)); err != nil {
		return reply{}, err
	}
	return c.read()
}

func (c *client) read() (r reply, err error) {
	length := int64(-1)
	for {
		line, err := c.replies.ReadSlice('\n')
		if err != nil {
			return r, err
		}
		name, value, _ := bytes.Cut(bytes.TrimSpace(line), []byte(" "))
		if len(name) == 0 {
			break
		}
		switch string(name) {
		case "HTTP/1.1":
			r.status, _ = strconv.Atoi(string(value[:3]))
		case "Content-Length:":
			length, _ = strconv.ParseInt(string(value), 10, 64)
		case "Retry-After:":
			r.retryAfter = true
		}
	}
	c.body.Reset()
	if length >= 0 {
		_, err = c.body.ReadFrom(io.LimitReader(c.replies, length))
	} else if _, err = c.body.ReadFrom(httputil.NewChunkedReader(c.replies)); err == nil {
		_, err = c.replies.ReadSlice('\n')
	}
	r.body = c.body.Bytes()
	return r, err
}

// want fails unless the reply has a status, and a body that holds a text.
func (c *client) want(r request, status int, text string) error {
	got, err := c.do(r)
	if err == nil && (got.status != status || !bytes.Contains(got.body, []byte(text))) {
		err = fmt.Errorf("%s %s: %d %s", r.method, r.path, got.status, got.body)
	}
	return err
}

func bearer(token string) string { return "Authorization: Bearer " + token + "\r\n" }

func (w workspace) get(path string) request {
	return request{"GET", "/api/v1" + path, bearer(w.token), ""}
}

func (w workspace) topUp(card string, key int64) request {
	headers := bearer(w.token) + "Idempotency-Key: " + strconv.FormatInt(key, 10) + "\r\n"
	return request{"POST", "/api/v1/cards/" + card + "/topup", headers, `{"amount":"10.00"}`}
}

// cardEvent is the supplier's signed callback.
func (w workspace) cardEvent(kind, card string, id int64) request {
	return w.cardEventAt("Corner Books", kind, card, id)
}

func (w workspace) cardEventAt(merchant, kind, card string, id int64) request {
	path := fmt.Sprintf("/supplier/v1/callbacks/accounts/%d/card-events", w.id)
	body := fmt.Sprintf(`{"id":"evt_%d","type":%q,"reference":%q,"authorization_id":"auth_%[1]d","amount":"1.00","currency":"USD",`+
		`"merchant":{"name":%[4]q,"mcc":"5942","country":"US"}}`, id, kind, card, merchant)
	now, mac := time.Now().Unix(), hmac.New(sha256.New, []byte(supplierSecret))
	fmt.Fprintf(mac, "request\n%d\nPOST\n%s\n\n%s", now, path, body)
	return request{"POST", path, fmt.Sprintf("Signature: t=%d,v1=%x\r\n", now, mac.Sum(nil)), body}
}
