# yaml-language-server: $schema=../schemas/plant.schema.json
# Three boilers that share a steam load. Start `plant-agent simulate` on trial-boilers.yaml, then `plant-agent run` this file.
timeScale: 60
servers:
  simulator: {endpoint: "opc.tcp://127.0.0.1:4840", security: none}
loops:
  boilers:
    label: Boiler house
    kind: formula
    mode: auto
    schedule: every 15m
    permit: nsu=urn:plant-agent:simulator;s=Boilers.Permit
    model: boilers-model.yaml
    inputs:
      price: 30
      demand: {node: "nsu=urn:plant-agent:simulator;s=Boilers.Demand", valid: [0, 105], label: Steam demand, unit: t/h}
      measured.nox: {node: "nsu=urn:plant-agent:simulator;s=Boilers.Nox", valid: [0.1, 100], label: NOx at the stack, unit: kg/h}
    outputs:
      loadA: {node: "nsu=urn:plant-agent:simulator;s=Boilers.LoadA", limits: [10, 40], maxStep: 5, deadband: 0.05, label: Load of boiler A, unit: t/h, decimals: 1}
      loadB: {node: "nsu=urn:plant-agent:simulator;s=Boilers.LoadB", limits: [10, 40], maxStep: 5, deadband: 0.05, label: Load of boiler B, unit: t/h, decimals: 1}
      loadC: {node: "nsu=urn:plant-agent:simulator;s=Boilers.LoadC", limits: [8, 25], maxStep: 5, deadband: 0.05, label: Load of boiler C, unit: t/h, decimals: 1}
      onA: {node: "nsu=urn:plant-agent:simulator;s=Boilers.OnA", limits: [0, 1], maxStep: 1, label: Boiler A on}
      onB: {node: "nsu=urn:plant-agent:simulator;s=Boilers.OnB", limits: [0, 1], maxStep: 1, label: Boiler B on}
      onC: {node: "nsu=urn:plant-agent:simulator;s=Boilers.OnC", limits: [0, 1], maxStep: 1, label: Boiler C on}
