# yaml-language-server: $schema=/usr/share/plant-agent/config/schemas/plant.schema.json
#
# The service's plant file. As installed, it has one example loop in shadow, which writes nothing.
# Put your own server and loops in its place: `plant-agent init KIND` prints a commented start, and
# /usr/share/doc/plant-agent/docs/commissioning.md gives the steps.
#
#   sudo plant-agent check /etc/plant-agent/plant.yaml
#   sudo systemctl enable --now plant-agent

data: /var/lib/plant-agent # the only folder that the service can write

servers:
  dcs:
    endpoint: opc.tcp://127.0.0.1:4840
    # The agent takes the strongest encryption on offer, and refuses a server that has none.
    # security: none
    # username: agent
    # password: ${DCS_PASSWORD} # from /etc/plant-agent/environment

loops:
  dryer:
    kind: formula
    mode: shadow # writes nothing
    schedule: every 10m
    model:
      variables: {steam: [0, 40], air: [100, 900]}
      minimize: price * steam + 0.002 * air^2
      constraints: ["3 * steam + 0.1 * air >= demand"]
    inputs:
      demand: {node: "nsu=urn:plant-agent:simulator;s=Dryer.Demand", valid: [0, 200], drift: 2}
      price: 21
    outputs:
      steam: {node: "nsu=urn:plant-agent:simulator;s=Dryer.Steam", limits: [5, 40], maxStep: 2}
      air: {node: "nsu=urn:plant-agent:simulator;s=Dryer.Air", limits: [100, 900], maxStep: 50}
