// Package bench measures the real binary against pgbench, on one private PostgreSQL.
// Run it with `make bench`. docs/speed.md gives the method and the figures.
package bench
