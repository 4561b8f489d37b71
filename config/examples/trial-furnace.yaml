# yaml-language-server: $schema=../schemas/scenario.schema.json
# The furnace follows a new target and rides out heat losses, against a heater left at its resting power.
plant: furnace-plant.yaml
duration: 18h
disturbances:
  - {tag: Furnace.Target, step: {to: 1435}, at: 1h}
furnace:
  thermocouple: [{fails: open, at: 10h, for: 20m}]
measures:
  error: {rms: Furnace.TrueTemperature, minus: Furnace.Target, from: 4h}
expect:
  - {tag: Furnace.TrueTemperature, minus: Furnace.Target, between: [-3, 3], share: 90%, from: 4h}
  - {measure: error, underBaseline: 80%}
  # With the thermocouple broken, the heartbeat stops and the control system takes the heater back.
  - {tag: Furnace.PowerSetpoint, is: 70, while: {tag: Furnace.Temperature, above: 1600}, after: 7m}
  - {replays: same}
