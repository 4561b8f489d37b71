# yaml-language-server: $schema=../schemas/problem.schema.json
# plant-agent solve config/examples/formula-problem.yaml
kind: formula
model:
  variables: {steam: [0, 40], air: [100, 900]}
  minimize: price * steam + 0.002 * air^2
  constraints: ["3 * steam + 0.1 * air >= demand"]
inputs: {price: 21, demand: 95}
