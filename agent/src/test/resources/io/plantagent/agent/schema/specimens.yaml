# Valid files that between them hold every group of settings once. SchemaTest tries each group's other keys by itself.
kind: cobalt
model:
  reactors: [{volume: 400, rate: 1.9, utilisation: 0.01, orp: [-610, -505]}]
  orpSensitivity: 0.045
  activationEnergy: 45
inputs: {flow: 250, inletCobalt: 6.3, temperature: 72, target: 0.48}
---
kind: sinter
model: {materials: [{name: ore, price: 1, moisture: 8, LOI: 3, TFe: 60}], chemistry: {TFe: [55, 62]}, columns: {}}
inputs: {feedRate: 600}
---
kind: furnace
model: {history: [[time, power, temperature], [0, 1, 20], [1, 2, 21]], columns: {}}
inputs: {}
---
kind: caster
model: {stages: [{name: EAF}, {name: CC}], heats: [{cast: a, heat: 1, EAF: 50, CC: 40}], down: [{machine: CC.1, from: 1, until: 2}]}
inputs: {}
---
kind: caster
model: {stages: [{name: EAF}, {name: LF}, {name: RH}, {name: CC}], heats: caster-heats.csv, delimiter: comma}
---
kind: formula
model: {variables: {x: [0, 1]}, minimize: x, maximize: x^2, choose: first}
---
kind: formula
model: {variables: {x: [0, 1]}, minimize: x}
solver: auto
---
kind: formula
model:
  variables: {x: [0, 1], n: {range: [0, 3], integer: true}, fan: binary}
  constants: {a: 2, b: {value: 1, fit: [0, 2]}}
  define: {y: a * x + b}
  feedback: {y: {delay: 30m, settle: 1h, error: 0.01, maxOffset: 1, timeout: 6h}}
  minimize: y + n + fan
  constraints: {enough: y >= 2}
  minSaving: 1
---
console: {tls: {file: console.p12}}
journal: {}
servers: {dcs: {endpoint: ["opc.tcp://a", "opc.tcp://b"], allow: [signOnly]}}
loops:
  a:
    kind: cobalt
    permit: [{node: s=Mode, is: [RCAS, 3]}, s=Permit]
    heartbeat: {node: s=Words, index: 0}
    model: cobalt-model.yaml
    inputs: {flow: {node: s=Flow}, inletCobalt: 6.3, temperature: 72, target: 0.48}
    outputs: {orp.1: {node: s=Orp, limits: [-610, -505], readback: {node: s=Pid, member: Sp}}}
    reports: {zinc.1: {node: s=Zinc}}
---
servers: {dcs: {endpoint: "opc.tcp://dcs"}}
loops:
  a:
    kind: sinter
    model: {materials: [{name: ore, price: 1, moisture: 8, LOI: 3, TFe: 60}]}
    inputs: {feedRate: {manual: true}}
    reports: {}
  b:
    kind: furnace
    model: {initial: {gain: 7, l1: 0, l2: 600, deadTime: 60}}
    inputs: {power: s=Power, temperature: s=Temperature}
    reports: {}
  c:
    kind: caster
    model: {stages: [{name: CC}], heats: [{cast: a, heat: 1, CC: 40}]}
    inputs: {}
    reports: {}
  d: {kind: formula, model: {variables: {x: [0, 1]}, minimize: x}}
---
cobalt: {feed: [{minute: 0, flow: 250, inletCobalt: 6, temperature: 72}], columns: {}}
sinter: {stock: {}, drift: {deviation: 0.2}, laboratory: {}}
furnace: {thermocouple: [{fails: open}]}
caster: {down: [{machine: CC.1, from: 1h, until: 2h}]}
tags:
  Extra: {type: Float}
  Mode: {type: Int32, states: [MAN, RCAS], follows: {tag: Cobalt.Permit, whenTrue: RCAS, whenFalse: MAN}}
  Nox: {type: Float, formula: 2 * Cobalt.Flow, lag: 5m, every: 10m, noise: 1, delay: 30m}
  Word: {type: UInt16, bits: {"3": Cobalt.Permit}}
  Pair: {type: Float, elements: [Extra, Cobalt.Flow]}
  Block: {members: {Feed: {Flow: Cobalt.Flow}}}
disturbances:
  - {tag: Extra, step: {to: 1}}
  - {tag: Extra, ramp: {by: 1, over: 1h}}
  - {tag: Extra, noise: {deviation: 1}}
  - {tag: Extra, table: [[time, value], [0, 1]], columns: {}}
---
security: {policies: [Basic256Sha256], users: {agent: {password: secret}}}
faults: [{fault: down}]
---
plant:
  servers: {dcs: {endpoint: "opc.tcp://dcs"}}
  loops: {a: {kind: formula, model: {variables: {x: [0, 1]}, minimize: x * k}, inputs: {k: {manual: true}}}}
duration: 1h
baseline: {setpoints: {Cobalt.Target: 0.5}}
operator: [{enters: k, from: Cobalt.Flow}, {mode: shadow}, {acceptsAfter: 5m}]
measures:
  a: {mean: Cobalt.Flow, while: {tag: Cobalt.Permit, is: true}}
  b: {share: Cobalt.Flow, above: 1}
  c: {deviation: Cobalt.Flow}
  d: {rms: Cobalt.Flow}
  e: {least: Cobalt.Flow}
  f: {most: Cobalt.Flow}
  g: {last: Cobalt.Flow}
  h: {rise: Cobalt.Flow}
expect:
  - {tag: Cobalt.Flow, above: 1}
  - {measure: a, above: 1}
  - {writes: any, atMost: 1}
  - {decisions: any, atMost: 1}
  - {state: active}
  - {mode: shadow}
  - {replays: same}
  - {envelope: kept}
  - {alarms: none}
---
plant: formula-plant.yaml
tags: {Dryer.Demand: {type: Float}, Dryer.Price: {type: Float}, Dryer.Steam: {type: Float}, Dryer.Air: {type: Float}, Dryer.Permit: {type: Boolean}}
duration: 1h
operator: [{edit: formula-plant.yaml, cutAt: 50%}, {runs: restart}, {output: steam, enabled: false, limits: [10, 30]}]
---
plant: cobalt-plant.yaml
twin: {mismatch: 5%}
duration: 1h
