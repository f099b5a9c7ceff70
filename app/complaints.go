package app

import (
	"crypto/tls"
	"errors"
	"fmt"
	"net"
	"net/url"
	"strings"

	"github.com/cardstock/cardstock/adapters/httpserver"
	"github.com/cardstock/cardstock/adapters/postgres"
)

// complaints collects every bad setting, so that one start names them all. None repeats a value.
type complaints []string

func (c *complaints) add(flag string, problem error) {
	if problem != nil {
		variable := "CARDSTOCK_" + strings.ToUpper(strings.ReplaceAll(flag, "-", "_"))
		*c = append(*c, fmt.Sprintf("  --%s (%s) %v", flag, variable, problem))
	}
}

func (c *complaints) unless(ok bool, flag, problem string) {
	if !ok {
		c.add(flag, errors.New(problem))
	}
}

func (c *complaints) address(flag, address string) {
	_, _, err := net.SplitHostPort(address)
	c.unless(err == nil, flag, "must be host:port")
}

func (c *complaints) httpURL(flag, text string) {
	parsed, err := url.Parse(text)
	c.unless(err == nil && (parsed.Scheme == "http" || parsed.Scheme == "https") && parsed.Host != "", flag, "must be an http or https URL")
}

func (c *complaints) secret(flag, secret string) {
	c.unless(len(secret) >= minSecretLength, flag, "must have at least 32 characters; make one with `openssl rand -hex 32`")
}

func (c *complaints) database(url string) {
	c.unless(url != "", "database-url", "is required")
	if url != "" {
		c.add("database-url", postgres.CheckURL(url))
	}
}

func (c complaints) err() error {
	if len(c) == 0 {
		return nil
	}
	return errors.New("bad settings:\n" + strings.Join(c, "\n"))
}

func (c *complaints) tls(flag, certFile, keyFile string) *tls.Config {
	if certFile == "" && keyFile == "" {
		return nil
	}
	config, err := httpserver.TLS(certFile, keyFile)
	c.add(flag, err)
	return config
}
