# yaml-language-server: $schema=../schemas/scenario.schema.json
# A month on the reference plant, against its best fixed setpoints.
# plant-agent trial config/examples/trial-cobalt.yaml --report cobalt.html
plant: cobalt-feedback-plant.yaml
duration: 31d
unscored: 1d
cobalt: {feed: trial-cobalt-feed.csv}
measures:
  zinc: {mean: Cobalt.R*.Zinc, per: Cobalt.Flow, unit: kg/m³}
  deviation: {deviation: Cobalt.TrueOutletCobalt}
  offSpecification: {share: Cobalt.TrueOutletCobalt, above: 0.48}
expect:
  - {tag: Cobalt.TrueOutletCobalt, below: 0.48, share: 98%}
  - {measure: zinc, underBaseline: 6%}
  - {measure: deviation, underBaseline: 75%}
