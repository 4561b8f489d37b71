# yaml-language-server: $schema=../schemas/plant.schema.json
# A loop that is set up unwisely. It decides every 5 minutes, and nothing tells it that its analyser is late.
servers:
  dcs: {endpoint: "opc.tcp://127.0.0.1:4840", security: none}
loops:
  dryer:
    label: Dryer
    kind: formula
    mode: auto
    schedule: every 5m
    evaluations: 500 # enough for one variable
    permit: ns=3;s=Dryer.Permit
    model:
      variables: {steam: [5, 60]}
      define: {drying: 3 * steam}
      minimize: steam
      constraints: {dryEnough: drying >= 90}
    inputs:
      measured.drying: {node: "ns=3;s=AI204", valid: [1, 300], label: Measured drying}
    outputs:
      steam: {node: "ns=3;s=FIC201.SP", limits: [5, 60], maxStep: 5, label: Steam flow, unit: t/h}
