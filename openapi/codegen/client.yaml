generate:
  models: true
  client: true
compatibility:
  always-prefix-enum-values: true
output-options:
  name-normalizer: ToCamelCaseWithInitialisms
  additional-initialisms: [BIN, IPs, MCC, MCCs]
  response-type-suffix: Reply
  type-mapping:
    string:
      formats:
        date-time: {type: openapi.Time, import: github.com/cardstock/cardstock/openapi}
