package app

import (
	"cmp"
	"context"
	"crypto/tls"
	"fmt"
	"net"
	"strings"

	"github.com/cardstock/cardstock/adapters/httpapi"
)

// listeners are opened before anything else, so that a taken port fails at once.
type listeners struct {
	partner net.Listener // Nil for a worker.
	admin   net.Listener
}

func listen(ctx context.Context, s *settings) (l listeners, err error) {
	if s.Role != roleWorker {
		if l.partner, err = listenOn(ctx, "addr", s.Addr, s.partnerTLS); err != nil {
			return l, err
		}
	}
	if l.admin, err = listenOn(ctx, "admin-addr", s.AdminAddr, s.adminTLS); err != nil {
		l.close()
	}
	return l, err
}

func listenOn(ctx context.Context, flag, address string, secure *tls.Config) (net.Listener, error) {
	listener, err := new(net.ListenConfig).Listen(ctx, "tcp", address)
	if err != nil {
		return nil, fmt.Errorf("%w; choose another address with --%s", err, flag)
	}
	if secure != nil {
		listener = tls.NewListener(listener, secure)
	}
	return listener, nil
}

// partnerURL is empty for a worker.
func (l listeners) partnerURL() string {
	if l.partner == nil {
		return ""
	}
	return localURL(l.partner.Addr())
}

func (l listeners) close() {
	for _, listener := range []net.Listener{l.partner, l.admin} {
		if listener != nil {
			_ = listener.Close() // A server that ran has closed it already.
		}
	}
}

// partnerRoot is the root of a URL of --addr, which people know best by the API's.
func partnerRoot(url string) string {
	return strings.TrimSuffix(strings.TrimRight(url, "/"), httpapi.BasePath)
}

// publicRoot is what the links to public pages begin with.
func (s *settings) publicRoot(sockets listeners) string {
	own := sockets.partnerURL()
	if s.partnerTLS != nil {
		own = strings.Replace(own, "http:", "https:", 1)
	}
	return partnerRoot(cmp.Or(s.Money.PublicURL, own))
}

// localURL is how this machine reaches one of its listeners.
func localURL(address net.Addr) string {
	if tcp, ok := address.(*net.TCPAddr); ok && tcp.IP.IsUnspecified() {
		return fmt.Sprintf("http://127.0.0.1:%d", tcp.Port)
	}
	return "http://" + address.String()
}
