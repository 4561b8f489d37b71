# yaml-language-server: $schema=../schemas/problem.schema.json
# Two objectives give a front: plant-agent solve config/examples/formula-front.yaml --report front.html
kind: formula
model:
  variables: {steam: [0, 40], air: [100, 900]}
  minimize:
    - price * steam + 0.002 * air^2 # cost
    - 0.2 * steam^1.5 + 0.01 * air # emissions
  constraints: ["3 * steam + 0.1 * air >= demand"]
  choose: balanced
inputs: {price: 21, demand: 95}
