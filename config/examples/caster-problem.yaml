# yaml-language-server: $schema=../schemas/problem.schema.json
# A day's orders for a melt shop with two casters. Try --report plan.html, or --csv.
kind: caster
model: caster-model.yaml
evaluations: 300000 # a quick search; leave this out for a longer one
