# yaml-language-server: $schema=../schemas/problem.schema.json
# plant-agent solve config/examples/cobalt-problem.yaml
kind: cobalt
model: cobalt-model.yaml
inputs: {flow: 250, inletCobalt: 6.3, temperature: 72, target: 0.48}
