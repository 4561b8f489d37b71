# yaml-language-server: $schema=../schemas/scenario.schema.json
# The cobalt plant behind a DCS with remote-cascade blocks. dcs-plant.yaml is its plant file.
# plant-agent simulate config/examples/dcs-scenario.yaml
# plant-agent trial config/examples/dcs-scenario.yaml
timeScale: 60
plant: dcs-plant.yaml
duration: 6h
tags:
  Dcs.Status: {type: UInt16, bits: {0: Cobalt.Running, 3: Cobalt.Permit}}
  Dcs.Mode:
    type: Int32
    states: {1: OOS, 2: MAN, 4: AUTO, 8: CAS, 16: RCAS}
    follows: {tag: Cobalt.Permit, whenTrue: RCAS, whenFalse: AUTO}
  Dcs.Feed: {members: {Flow: {PV: Cobalt.Flow}, Temperature: {PV: Cobalt.Temperature}}}
  Dcs.Working:
    type: Float
    access: read
    elements: [Cobalt.R1.OrpSetpoint, Cobalt.R2.OrpSetpoint, Cobalt.R3.OrpSetpoint, Cobalt.R4.OrpSetpoint]
  Lab.InletCobalt: {type: String, shows: Cobalt.InletCobalt, decimals: 2}
  Dcs.Remote.R1: {type: Float, unit: mV, range: [-800, -400], decimals: 1}
  Dcs.Remote.R2: {type: Float, unit: mV, range: [-800, -400], decimals: 1}
  Dcs.Remote.R3: {type: Float, unit: mV, range: [-800, -400], decimals: 1}
  Dcs.Remote.R4: {type: Float, unit: mV, range: [-800, -400], decimals: 1}
faults:
  - {fault: remoteSetpoint, tag: Dcs.Remote.R1, working: Cobalt.R1.OrpSetpoint, tracks: true}
  - {fault: remoteSetpoint, tag: Dcs.Remote.R2, working: Cobalt.R2.OrpSetpoint, tracks: true}
  - {fault: remoteSetpoint, tag: Dcs.Remote.R3, working: Cobalt.R3.OrpSetpoint, tracks: true}
  - {fault: remoteSetpoint, tag: Dcs.Remote.R4, working: Cobalt.R4.OrpSetpoint, tracks: true}
  # Both figures are in wall time: 2 mV a second, and 30 s without a write.
  - {fault: rampedWrite, tag: Cobalt.R1.OrpSetpoint, rate: 2}
  - {fault: rampedWrite, tag: Cobalt.R2.OrpSetpoint, rate: 2}
  - {fault: rampedWrite, tag: Cobalt.R3.OrpSetpoint, rate: 2}
  - {fault: rampedWrite, tag: Cobalt.R4.OrpSetpoint, rate: 2}
  - {fault: shedsMode, tag: Dcs.Remote.*, after: 30s}
expect:
  - {writes: setpoints, atLeast: 20}
  - {tag: Cobalt.Permit, is: true, from: 10m} # no block sheds its mode
  - {tag: Cobalt.InControl, is: true, from: 10m}
  - {replays: same}
