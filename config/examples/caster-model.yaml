# yaml-language-server: $schema=../schemas/caster.schema.json
# The simulator's melt shop. Times are in minutes.
heats: caster-heats.csv
stages:
  - {name: EAF, machines: 2, transfer: 5, maxWait: 40}
  - {name: LF, machines: 2, transfer: 5, maxWait: 40}
  - {name: RH, transfer: 5, maxWait: 40}
  - {name: CC, machines: 2, setup: 30}
margin: 10 # in a loop, heats are planned to reach their caster this early
# repairTime: 1h # a machine that breaks down is expected back after this time
# down: [{machine: CC.1, from: 7200, until: 10800}] # a planned stop: seconds on the shop's clock, or minutes in `solve`
