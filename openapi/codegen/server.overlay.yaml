overlay: 1.0.0
info:
  title: What handlers do not see
  version: 1.0.0
actions:
  - description: The shared headers are set in one place, around the handlers.
    target: $.components.responses.*.headers
    remove: true
  - target: $.paths.*.*.responses.*.headers
    remove: true
  - description: Handlers return errors, and one table gives their statuses.
    target: $.paths.*.*.responses['400','401','402','403','404','409','413','415','422','429','500','502','503']
    remove: true
  - target: $.paths.*.*.callbacks
    remove: true
  - description: Both headers would otherwise get one name.
    target: $.components.parameters.IdempotencyKeyAlias
    update: {x-go-name: IdempotencyKeyAlias}
