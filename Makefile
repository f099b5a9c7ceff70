GOLANGCI_LINT_VERSION := v2.15.0
GOLANGCI_LINT := bin/golangci-lint-$(GOLANGCI_LINT_VERSION)
VERSION ?= $(shell git describe --tags --always --dirty 2>/dev/null)

.PHONY: run build test test-race test-node fuzz generate lint

run: build
	@exec bin/cardstock dev

build:
	go build -ldflags "-X github.com/cardstock/cardstock/app.version=$(VERSION)" -o bin/cardstock ./app/cmd/cardstock

# -count=1, because the test cache does not see the binary that the black-box tests build.
test:
	go test -count=1 ./...

test-race:
	go test -count=1 -race ./...

# Runs the Node examples of the docs against real deliveries.
test-node:
	cd docs/examples/node && npm install --no-audit --no-fund
	go test -count=1 -tags node -run Node ./contracttests

fuzz:
	go test -run '^$$' -fuzz FuzzParseNumber -fuzztime 20s ./core/money
	go test -run '^$$' -fuzz FuzzParseSpan -fuzztime 20s ./core/list
	go test -run '^$$' -fuzz FuzzCheck -fuzztime 20s ./adapters/internal/contract
	go test -run '^$$' -fuzz FuzzParameters -fuzztime 20s ./adapters/internal/contract

generate:
	go generate ./...

lint: $(GOLANGCI_LINT)
	go vet ./...
	$(GOLANGCI_LINT) run

$(GOLANGCI_LINT):
	GOBIN="$(CURDIR)/bin" go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(GOLANGCI_LINT_VERSION)
	mv bin/golangci-lint $@
