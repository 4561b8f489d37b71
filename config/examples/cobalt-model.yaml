# yaml-language-server: $schema=../schemas/cobalt.schema.json
# Four stirred reactors in series, with the constants of the simulated plant.
reactors:
  - {volume: 400, rate: 1.9, utilisation: 0.0116, orp: [-610, -505]}
  - {volume: 400, rate: 0.5, utilisation: 0.009, orp: [-650, -570]}
  - {volume: 400, rate: 0.25, utilisation: 0.007, orp: [-670, -595]}
  - {volume: 400, rate: 0.12, utilisation: 0.0048, orp: [-690, -600]}
orpSensitivity: 0.045
activationEnergy: 45
utilisationDecay: 0.012
mixing: stirred
labDelay: 30m
