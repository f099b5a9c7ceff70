# Changes to the specs that oasdiff counts as breaks, and that are meant. `make release-spec` empties the list.
#
# - spec: openapi.yaml
#   rule: response-property-enum-value-added   # As the failure gives it, in brackets.
#   text: "`card_cashback` enum value"         # Any part of the failure's line.
#   reason: Only a workspace that turns cashback on gets it.
