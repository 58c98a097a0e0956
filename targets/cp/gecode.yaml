# Gecode 6.2, with its native globals and half reification.
extends: cp
solver: gecode
rules:
  - reformulate/definitions.yaml
  - reformulate/functions.yaml
  - reformulate/table-domains.yaml
  - reformulate/counts.yaml
  - reformulate/tables.yaml
  - reformulate/differences.yaml
  - reformulate/tasks.yaml
  - cp/gecode.yaml
  - cp/gecode-floats.yaml
  - cp/half-reification.yaml
settings:
  integers_are_limited: true
  # With a time limit, the model's search takes turns with others. See docs/command.md.
  vary_search: true
tuning:
  rules: [reformulate/sharing.yaml, reformulate/cases.yaml, reformulate/values.yaml]
