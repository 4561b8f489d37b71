# yaml-language-server: $schema=../schemas/scenario.schema.json
# The tags of formula-plant.yaml: plant-agent simulate config/examples/formula-scenario.yaml
tags:
  Dryer.Demand: {type: Float, value: 95}
  Dryer.Price: {type: Float, value: 21}
  Dryer.Steam: {type: Float, value: 30, unit: t/h}
  Dryer.Air: {type: Int16, value: 300, unit: m3/min}
  Dryer.Permit: {type: Boolean, value: true}
