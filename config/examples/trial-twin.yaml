# yaml-language-server: $schema=../schemas/scenario.schema.json
# A plant file against its own twin, whose constants are up to 20% off the model.
# plant-agent trial config/examples/trial-twin.yaml --report twin.html
plant: cobalt-feedback-plant.yaml
twin:
  inputs: {purification.flow: 250, purification.inletCobalt: 6.3, purification.target: 0.48}
  mismatch: 20%
duration: 4d
unscored: 1d
expect:
  - {measure: purification.offSpecification, below: 5}
  - {measure: purification.deviation, underBaseline: 50%}
