// Package openapi holds Cardstock's contracts. Its subpackages hold the Go
// that is generated from them.
package openapi

import _ "embed"

//go:generate go run ./internal/generate -config codegen/partner-client.yaml -package partner -o partner/client.gen.go openapi.yaml
//go:generate go run ./internal/generate -config codegen/server.yaml -package partner -o partner/server.gen.go openapi.yaml
//go:generate go run ./internal/generate -config codegen/admin-client.yaml -package admin -o admin/client.gen.go admin.yaml
//go:generate go run ./internal/generate -config codegen/server.yaml -package admin -o admin/server.gen.go admin.yaml
//go:generate go tool oapi-codegen -config codegen/client.yaml -package supplier -o supplier/client.gen.go supplier.yaml
//go:generate go tool oapi-codegen -config codegen/server.yaml -package supplier -o supplier/server.gen.go -exclude-tags Callbacks supplier.yaml
//go:generate go tool oapi-codegen -config codegen/callback.yaml -package suppliercallback -o suppliercallback/server.gen.go supplier.yaml
//go:generate go tool oapi-codegen -config codegen/client.yaml -package rail -o rail/client.gen.go rail.yaml
//go:generate go tool oapi-codegen -config codegen/server.yaml -package rail -o rail/server.gen.go -exclude-tags Callbacks rail.yaml
//go:generate go tool oapi-codegen -config codegen/callback.yaml -package railcallback -o railcallback/server.gen.go rail.yaml

// Partner is the contract of the partner API, /api/v1.
//
//go:embed openapi.yaml
var Partner string

// Admin is the contract of the operator API, /admin/v1.
//
//go:embed admin.yaml
var Admin string

// Supplier is the protocol between Cardstock and a card supplier.
//
//go:embed supplier.yaml
var Supplier string

// Rail is the protocol between Cardstock and a payment processor.
//
//go:embed rail.yaml
var Rail string
