// Package migrations holds the database schema as SQL files, applied in the
// order of their names, each in one transaction. A released file is never edited.
package migrations

import "embed"

// Files are named NNNN_subject.up.sql. There are no down migrations: restore a backup instead.
//
//go:embed *.up.sql
var Files embed.FS
