# yaml-language-server: $schema=../schemas/problem.schema.json
# A step test as a historian exports it, simulated from the paper's model with 0.3 °C of noise.
kind: furnace
model:
  history: furnace-record.csv
  columns: {time: Timestamp, power: Heater, temperature: Hot zone}
inputs: {target: 1435}
