generate:
  models: true
  std-http-server: true
  strict-server: true
compatibility:
  always-prefix-enum-values: true
output-options:
  include-tags: [Callbacks]
  name-normalizer: ToCamelCaseWithInitialisms
  additional-initialisms: [BIN, IPs, MCC, MCCs]
  overlay: {path: codegen/server.overlay.yaml, strict: false}
  type-mapping:
    string:
      formats:
        date-time: {type: openapi.Time, import: github.com/cardstock/cardstock/openapi}
