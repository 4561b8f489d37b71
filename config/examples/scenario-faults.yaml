# yaml-language-server: $schema=../schemas/scenario.schema.json
# plant-agent simulate config/examples/scenario-faults.yaml
# A small, awkward PLC has a bad morning. `at` and `for` are plant time, so 20m is 20 s here.
timeScale: 60
faults:
  - {fault: bareWritesOnly}
  - {fault: unreachableHost}
  - {fault: namespaceMoves}
  - {fault: operationLimit, nodes: 8}
  - {fault: clockBehind, by: 7m}
  - {fault: quality, tag: Cobalt.Flow, status: Bad_SensorFailure, at: 30m, for: 15m}
  - {fault: deadSubscriptions, at: 1h, for: 20m}
  - {fault: down, at: 1h40m, for: 15m}
  # A program download: the server is back before its tags are.
  - {fault: missing, tag: Cobalt.*, at: 1h55m, for: 10m}
  - {fault: refusedWrite, tag: Cobalt.R3.OrpSetpoint, at: 2h30m, for: 30m}
