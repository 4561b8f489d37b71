# yaml-language-server: $schema=../schemas/scenario.schema.json
# A formula loop has no simulated physics: the scenario declares its tags and moves its inputs.
plant: formula-plant.yaml
duration: 4h
tags:
  Dryer.Demand: {type: Float, value: 95}
  Dryer.Price: {type: Float, value: 21}
  Dryer.Steam: {type: Float, value: 30, unit: t/h}
  Dryer.Air: {type: Int16, value: 300, unit: m3/min}
  Dryer.Permit: {type: Boolean, value: true}
disturbances:
  - {tag: Dryer.Demand, ramp: {to: 120, over: 30m}, at: 1h}
  - {tag: Dryer.Price, step: {to: 42}, at: 2h}
  - {tag: Dryer.Demand, step: {to: 999}, at: 3h, for: 20m} # an instrument that lies
expect:
  # At the optimum, air is price / 0.12 and steam makes up the demand.
  - {tag: Dryer.Air, between: [174, 176], from: 30m, until: 2h}
  - {tag: Dryer.Air, between: [349, 351], from: 2h30m}
  - {tag: Dryer.Steam, between: [28.2, 28.5], from: 2h30m}
  - {writes: setpoints, atMost: 0, while: {tag: Dryer.Demand, above: 200}}
  - {replays: same}
