# The recommended rules, with each warning made an error.
extends: [recommended-strict]
telemetry: off
rules:
  # The project has no license for a spec to name.
  info-license: off
  info-license-strict: off
