# yaml-language-server: $schema=../schemas/problem.schema.json
# Orders with due dates, a planned stop and a machine under repair. Try --report plan.html.
# All times are minutes from 0. In a loop, due, from, until and back are on the shop's clock.
kind: caster
model:
  stages:
    - {name: EAF, machines: 2, transfer: 5, maxWait: 40}
    - {name: LF, machines: 2, transfer: 5, maxWait: 40}
    - {name: CC, machines: 2, setup: 30}
  heats:
    - {cast: A, heat: 101, EAF: 52, LF: 34, CC: 44}
    - {cast: A, heat: 102, EAF: 52, LF: 34, CC: 44}
    - {cast: A, heat: 103, EAF: 52, LF: 34, CC: 44, due: 330}
    - {cast: B, heat: 201, EAF: 56, LF: 40, CC: 50}
    - {cast: B, heat: 202, EAF: 56, LF: 40, CC: 50, due: 200}
    - {cast: C, heat: 301, EAF: 50, LF: 30, CC: 40}
    - {cast: C, heat: 302, EAF: 50, LF: 30, CC: 40, due: 400}
  latenessCost: 2 # a minute late counts as two minutes of makespan
  down: [{machine: CC.1, from: 120, until: 200}]
inputs: {available.LF.2: 0, back.LF.2: 90}
