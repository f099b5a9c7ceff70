# Changes to the specs that oasdiff counts as breaks, and that are meant. `make release-spec` empties the list.
#
# - spec: openapi.yaml
#   rule: response-property-enum-value-added   # As the failure gives it, in brackets.
#   text: "`card_cashback` enum value"         # Any part of the failure's line.
#   reason: Only a workspace that turns cashback on gets it.
- spec: openapi.yaml
  rule: response-body-type-changed
  text: GET /openapi.yaml
  reason: The answer is the same bytes. They are now declared as bytes, because ogen makes no client of a spec with a YAML object.
- spec: openapi.yaml
  rule: request-property-type-changed
  text: "`format` changed from `none` to `country`"
  reason: It is still a string of two letters. Only a code that names no country, such as UK, is now refused.
- spec: admin.yaml
  rule: request-property-type-changed
  text: "`format` changed from `none` to `country`"
  reason: It is still a string of two letters. Only a code that names no country, such as UK, is now refused.
