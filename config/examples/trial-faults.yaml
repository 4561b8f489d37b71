# yaml-language-server: $schema=../schemas/scenario.schema.json
# A bad day for the cobalt loop: it must hold when it should, and come back by itself.
# plant-agent trial config/examples/trial-faults.yaml --report faults.html
plant: cobalt-plant.yaml
duration: 1d
faults:
  - {fault: down, at: 2h, for: 30m}
  - {fault: quality, tag: Cobalt.Flow, status: Bad_SensorFailure, at: 5h, for: 40m}
  - {fault: journalDown, at: 8h, for: 20m}
  - {fault: agentKilled, midWrite: true, at: 11h, for: 1h}
  - {fault: refusedWrite, tag: Cobalt.R3.OrpSetpoint, at: 14h, for: 30m}
disturbances:
  - {tag: Cobalt.Enable, step: {to: false}, at: 17h, for: 1h}
  - {tag: Cobalt.R2.OrpSetpoint, step: {to: -640}, at: 20h} # an operator steps in
operator: # a drop to advisory stays until a person ends it
  - {mode: auto, at: 15h}
  - {mode: auto, at: 21h}
expect:
  - {writes: setpoints, atMost: 0, while: down}
  - {writes: setpoints, atMost: 0, while: {tag: Cobalt.Permit, is: false}}
  - {decisions: held, saying: flow is Bad, atLeast: 1}
  - {tag: Cobalt.Permit, is: false, while: journalDown, after: 10m} # the watchdog takes over
  - {decisions: unknown, atLeast: 1, atMost: 1}
  - {decisions: failed, atLeast: 1, atMost: 1}
  - {mode: advisory, from: 20h1m, until: 21h}
  - {tag: Cobalt.InControl, is: true, from: 21h5m}
  - {replays: same}
