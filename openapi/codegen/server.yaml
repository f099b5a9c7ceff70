generate:
  std-http-server: true
  strict-server: true
output-options:
  name-normalizer: ToCamelCaseWithInitialisms
  additional-initialisms: [BIN, IPs, MCC, MCCs]
  overlay: {path: codegen/server.overlay.yaml, strict: false}
