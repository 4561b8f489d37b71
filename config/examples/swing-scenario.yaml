# yaml-language-server: $schema=../schemas/scenario.schema.json
# This trial is meant to miss: it shows the loop of swing-plant.yaml swinging on its twin.
# plant-agent trial config/examples/swing-scenario.yaml --report swing.html
plant: swing-plant.yaml
twin:
  models:
    dryer: # the real dryer is slow, and its analyser is late
      variables: {steam: [5, 60]}
      define: {drying: 3.3 * steam}
      minimize: steam
      constraints: {dryEnough: drying >= 90}
      feedback: {drying: {delay: 2h, settle: 1h, error: 0.3}}
timeScale: 600
duration: 3d
unscored: 1d
measures:
  swing: {deviation: dryer.out.steam}
expect:
  - {measure: swing, below: 0.3}
