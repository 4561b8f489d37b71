# yaml-language-server: $schema=../schemas/problem.schema.json
# plant-agent solve config/examples/sinter-problem.yaml --report sinter.html
kind: sinter
model: sinter-model.yaml
inputs: {feedRate: 600, tfeTarget: 56, bin.yandi: 120}
