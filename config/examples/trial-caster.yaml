# yaml-language-server: $schema=../schemas/scenario.schema.json
# Half a day in the melt shop, with late heats, a ladle furnace that stops, and a crash.
# Nothing runs without a plan, so there is no baseline.
plant: caster-plant.yaml
duration: 12h
baseline: none
caster: {delays: 0.1, breakdownEvery: never}
disturbances:
  - {tag: Caster.LF1.Available, step: {to: false}, at: 4h, for: 1h}
faults:
  - {fault: agentKilled, at: 8h, for: 2m}
measures:
  heats: {last: Caster.HeatsPoured}
  breaks: {last: Caster.Breaks}
expect:
  - {measure: heats, above: 18}
  - {measure: breaks, below: 1}
  - {tag: Caster.InControl, is: true, share: 98%}
