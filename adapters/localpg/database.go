package localpg

import (
	"context"
	"fmt"
	"net/url"

	"github.com/jackc/pgx/v5"
)

const (
	roleName     = "cardstock"
	databaseName = "cardstock"
)

func connectionURL(password string, port tcpPort, database string) string {
	u := url.URL{
		Scheme:   "postgres",
		User:     url.UserPassword(roleName, password),
		Host:     port.address(),
		Path:     "/" + database,
		RawQuery: "sslmode=disable",
	}
	return u.String()
}

// connectAsAdmin connects to the maintenance database. It insists on SCRAM, in which the server too must prove that it
// knows the password, so a stranger on the port can neither learn the password nor pass for our server.
func connectAsAdmin(ctx context.Context, password string, port tcpPort) (*pgx.Conn, error) {
	config, err := pgx.ParseConfig(connectionURL("", port, "postgres") +
		"&require_auth=scram-sha-256&channel_binding=disable&target_session_attrs=any")
	if err != nil {
		return nil, err
	}
	config.Password = password
	clear(config.RuntimeParams) // PGOPTIONS and the like are meant for some other server
	return pgx.ConnectConfig(ctx, config)
}

// ensureDatabase runs on every start, because the first may have been interrupted just after initdb.
func ensureDatabase(ctx context.Context, password string, port tcpPort) error {
	conn, err := connectAsAdmin(ctx, password, port)
	if err != nil {
		return fmt.Errorf("connect: %w", err)
	}
	defer func() { _ = conn.Close(ctx) }()

	var exists bool
	err = conn.QueryRow(ctx, "SELECT EXISTS (SELECT FROM pg_database WHERE datname = $1)", databaseName).Scan(&exists)
	if err == nil && !exists {
		_, err = conn.Exec(ctx, "CREATE DATABASE "+databaseName)
	}
	if err != nil {
		return fmt.Errorf("create the database: %w", err)
	}
	return nil
}
