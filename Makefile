GOLANGCI_LINT_VERSION := v2.15.0
GOLANGCI_LINT := bin/golangci-lint-$(GOLANGCI_LINT_VERSION)
VERSION ?= $(shell git describe --tags --always --dirty 2>/dev/null)

LDFLAGS = -X github.com/cardstock/cardstock/app.version=$(VERSION)
DIST ?= bin/dist
ARCHIVE ?= cardstock_$(VERSION)_$(shell go env GOOS)_$(shell go env GOARCH)

.PHONY: run build dist contract test test-race test-replicas test-install test-node test-chain bench chaos fuzz generate lint

run: build
	@exec bin/cardstock dev

build:
	go build -ldflags "$(LDFLAGS)" -o bin/cardstock ./app/cmd/cardstock

# An archive for this platform, or for GOOS and GOARCH.
dist:
	mkdir -p $(DIST)/$(ARCHIVE)/openapi $(DIST)/$(ARCHIVE)/docs
	CGO_ENABLED=0 go build -trimpath -ldflags "-s $(LDFLAGS)" -o $(DIST)/$(ARCHIVE)/ ./app/cmd/cardstock ./contracttests/cmd/cardstock-contract
	cp README.md app/deploy/alerts.yaml $(DIST)/$(ARCHIVE)
	cp docs/*.md docs/*.png $(DIST)/$(ARCHIVE)/docs
	cp openapi/*.yaml $(DIST)/$(ARCHIVE)/openapi
	tar -C $(DIST) -czf $(DIST)/$(ARCHIVE).tar.gz $(ARCHIVE)

# Checks a running deployment; see docs/qa.md. With BASE_URL, an operator API in the environment may be another deployment's.
contract: export CARDSTOCK_URL := $(or $(BASE_URL),$(CARDSTOCK_URL))
contract: export CARDSTOCK_TOKEN := $(or $(TOKEN),$(CARDSTOCK_TOKEN))
contract: export CARDSTOCK_ADMIN_TOKEN := $(or $(ADMIN_TOKEN),$(if $(or $(ADMIN_URL),$(if $(BASE_URL),,bare)),$(CARDSTOCK_ADMIN_TOKEN)))
contract: export CARDSTOCK_ADMIN_URL := $(or $(ADMIN_URL),$(if $(BASE_URL),,$(CARDSTOCK_ADMIN_URL)))
contract: export CARDSTOCK_WEBHOOK_URL := $(or $(value WEBHOOK_URL),$(value CARDSTOCK_WEBHOOK_URL))
contract: export CARDSTOCK_JUNIT := $(or $(JUNIT),$(CARDSTOCK_JUNIT))
contract: export CARDSTOCK_ONLY := $(or $(value ONLY),$(value CARDSTOCK_ONLY),.)
contract:
	@go build -o bin/ ./contracttests/cmd/cardstock-contract
	@bin/cardstock-contract $(if $(READ_ONLY),--read-only)

# -count=1, because the test cache does not see the binary that the black-box tests build. `make lint` runs vet.
test:
	go test -count=1 -vet=off ./...

# With SHORT=1, the black-box tests that start a deployment of their own are skipped, apart from chaos and solvency.
test-race:
	go test -count=1 -vet=off -timeout 30m -race $(if $(SHORT),-short) ./...

# The black-box suite, with requests alternating between two `serve` processes. It needs redis-server.
test-replicas:
	go test -count=1 -vet=off ./contracttests -replicas

# Runs what `go install` and `make dist` give.
test-install:
	go test -count=1 -timeout 20m -tags install -run Installed ./contracttests

# Runs the Node examples of the docs against real deliveries.
test-node:
	cd docs/examples/node && npm install --no-audit --no-fund
	go test -count=1 -vet=off -tags node -run Node ./contracttests

# Runs the chain rail against anvil, a real EVM node.
test-chain:
	cd contracttests/evm && npm install --ignore-scripts --no-audit --no-fund
	go test -count=1 -vet=off -timeout 10m -tags evm -run Anvil ./contracttests

# Checks the alert rules, and that each fires when it should. It needs promtool, on the PATH or in bin.
.PHONY: test-alerts
test-alerts: PROMTOOL ?= $(or $(wildcard bin/promtool),promtool)
test-alerts:
	$(PROMTOOL) check rules --lint-fatal app/deploy/alerts.yaml
	$(PROMTOOL) test rules app/deploy/alerts_test.yaml

# Speed against pgbench, growth and overload; see docs/speed.md. It takes about 20 minutes, and needs redis-server.
bench:
	go test -vet=off -run '^$$' -bench '$(or $(ONLY),.)' -benchtime 1x -timeout 90m -v ./contracttests/bench $(BENCH_FLAGS)

# The long run under faults; see docs/faults.md.
chaos: SEED ?= $(shell date +%s)
chaos: OPERATIONS ?= 100000
chaos: KILLS ?= 50
chaos: WORKSPACES ?= 24
chaos:
	go test -count=1 -v -timeout 0 -run '^TestChaos$$' ./contracttests \
		-chaos.seed $(SEED) -chaos.operations $(OPERATIONS) -chaos.kills $(KILLS) -chaos.workspaces $(WORKSPACES)

# Runs each fuzz test for FUZZTIME.
fuzz: FUZZTIME ?= 20s
fuzz:
	grep -r --include='*_test.go' --exclude-dir=node_modules -o '^func Fuzz[A-Za-z]*' adapters app core | while IFS=: read -r file test; do \
		go test -run '^$$' -fuzz "^$${test#func }\$$" -fuzztime $(FUZZTIME) -fuzzminimizetime 200x "./$$(dirname $$file)" </dev/null || exit 1; \
	done

# The specs come first, since the settings page is made by code that imports what they generate.
generate:
	go generate ./openapi
	go generate ./app

lint: $(GOLANGCI_LINT)
	go vet ./...
	$(GOLANGCI_LINT) run

$(GOLANGCI_LINT):
	GOBIN="$(CURDIR)/bin" go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(GOLANGCI_LINT_VERSION)
	mv bin/golangci-lint $@

OASDIFF_VERSION := v1.39.0
OASDIFF := bin/oasdiff-$(OASDIFF_VERSION)
APIDIFF_VERSION := v0.0.0-20261211212107-2c960c75c82f
APIDIFF := bin/apidiff-$(APIDIFF_VERSION)
TEST_RELEASED = go test -count=1 -tags breaking ./contracttests/released -oasdiff "$(CURDIR)/$(OASDIFF)" -apidiff "$(CURDIR)/$(APIDIFF)"

.PHONY: lint-spec check-breaking release-spec fixture typescript-packages test-browser check-clients

lint-spec:
	cd openapi/lint && npm install --no-audit --no-fund
	REDOCLY_TELEMETRY=off REDOCLY_SUPPRESS_UPDATE_NOTICE=true \
		openapi/lint/node_modules/.bin/redocly lint --config openapi/lint/redocly.yaml openapi/*.yaml

# The baselines are files, because a checkout may have neither tags nor history. See docs/compatibility.md.
check-breaking: $(OASDIFF) $(APIDIFF)
	go test -count=1 -run 'TestReleasedCommandLines' ./app
	$(TEST_RELEASED)

# Moves every baseline to the present code, at a release.
release-spec: $(OASDIFF) $(APIDIFF)
	cp $(addprefix openapi/,openapi.yaml admin.yaml supplier.yaml rail.yaml) openapi/released/
	sed -i.old '/^#/!d' openapi/released/allowed.yaml && rm openapi/released/allowed.yaml.old
	go test -count=1 -run 'TestReleasedCommandLines' ./app -release
	$(TEST_RELEASED) -release

# Has a release's binary write the data that every later one must open: make fixture BINARY=bin/cardstock NAME=v1.1.0
fixture:
	$(if $(and $(BINARY),$(NAME)),,$(error Give BINARY, the path of a release's cardstock, and NAME, the name of that release))
	go test -count=1 -tags fixture -run '^TestMakeFixture$$' ./contracttests -fixture.binary "$(abspath $(BINARY))" -fixture.name "$(NAME)"

$(APIDIFF):
	GOBIN="$(CURDIR)/bin" go install golang.org/x/exp/cmd/apidiff@$(APIDIFF_VERSION)
	mv bin/apidiff $@

$(OASDIFF):
	GOBIN="$(CURDIR)/bin" go install github.com/oasdiff/oasdiff@$(OASDIFF_VERSION)
	mv bin/oasdiff $@

OGEN_VERSION := v1.25.0
OGEN := bin/ogen-$(OGEN_VERSION)
CLIENTS := bin/clients

# Does what a partner would: runs ogen with no options, in a module of its own. The code is never run, so it is not optimized.
check-clients: $(OGEN)
	rm -rf $(CLIENTS) && mkdir $(CLIENTS)
	cd $(CLIENTS) && go mod init clients && go mod edit -require github.com/ogen-go/ogen@$(OGEN_VERSION)
	for spec in openapi admin supplier rail; do \
		mkdir $(CLIENTS)/$$spec && (cd $(CLIENTS)/$$spec && "$(CURDIR)/$(OGEN)" "$(CURDIR)/openapi/$$spec.yaml" >ogen.log 2>&1) \
			|| { tail -n 30 $(CLIENTS)/$$spec/ogen.log; exit 1; }; \
	done
	cd $(CLIENTS) && go mod tidy && go build -trimpath -gcflags '-N -l -dwarf=false' ./...

$(OGEN):
	GOBIN="$(CURDIR)/bin" go install github.com/ogen-go/ogen/cmd/ogen@$(OGEN_VERSION)
	mv bin/ogen $@

test-node: typescript-packages

typescript-packages:
	cd docs/examples/typescript && npm install --no-audit --no-fund

# Drives the dashboard, the console, the payment page and the interactive reference. It needs Chromium or Chrome, and npm for axe-core.
test-browser:
	cd contracttests/axe && npm install --ignore-scripts --no-audit --no-fund
	go test -count=1 -vet=off -timeout 20m -tags browser -run Browser ./contracttests
