# yaml-language-server: $schema=../schemas/scenario.schema.json
# The blend follows a price rise and a blocked bin, against the plant's fixed recipe.
plant: sinter-plant.yaml
duration: 12h
unscored: 1h
disturbances:
  - {tag: Sinter.pilbara.Price, ramp: {by: 80, over: 1h}, at: 3h}
  - {tag: Sinter.yandi.Blocked, step: {to: true}, at: 7h, for: 1h}
measures:
  cost: {mean: Sinter.Cost}
  iron: {mean: Sinter.TFe}
expect:
  - {tag: Sinter.TFe, above: 55.4, share: 95%}
  - {tag: Sinter.Basicity, between: [1.8, 2.1], share: 95%}
  - {measure: cost, underBaseline: 3%}
  - {tag: Sinter.yandi.Setpoint, is: 0, while: {tag: Sinter.yandi.Available, is: false}, after: 5m}
  - {replays: same}
