# yaml-language-server: $schema=../schemas/scenario.schema.json
# plant-agent simulate config/examples/scenario.yaml
# These are the defaults. docs/simulator.md has every key.
timeScale: 60        # plant seconds per wall second; the plant file must say the same
seed: 1
noise: true          # the laboratory's 3% error
watchdog: 5s         # wall time that the heartbeat may stand still
cobalt:
  feed: wandering    # or still
