# yaml-language-server: $schema=../schemas/scenario.schema.json
# A month on ore that strays from the table, against the same loop with no laboratory.
# plant-agent trial config/examples/sinter-month.yaml --report sinter.html
plant: sinter-feedback-plant.yaml
baseline: {plant: sinter-plant.yaml}
duration: 31d
unscored: 1d
sinter:
  refills: prompt
  drift: {deviation: 0.185, memory: 1d} # with no correction, basicity strays by 0.08
  strandDelay: 1h
  laboratory: {every: 2h, delay: 1h, error: 0.75%} # 0.02 of basicity
measures:
  deviation: {deviation: Sinter.Basicity}
  cost: {mean: Sinter.Cost}
  basicityKept: {share: Sinter.Basicity, between: [1.85, 2.05]}
  TFeKept: {share: Sinter.TFe, between: [55.5, 62]}
  SiO2Kept: {share: Sinter.SiO2, between: [4.6, 5.8]}
  MgOKept: {share: Sinter.MgO, between: [1.6, 2.4]}
  Al2O3Kept: {share: Sinter.Al2O3, below: 2.4}
expect:
  - {measure: deviation, underBaseline: 40%}
  - {tag: Sinter.Basicity, between: [1.85, 2.05], share: 95%}
  - {tag: Sinter.TFe, between: [55.5, 62], share: 95%}
  - {tag: Sinter.SiO2, between: [4.6, 5.8], share: 95%}
  - {tag: Sinter.MgO, between: [1.6, 2.4], share: 95%}
  - {tag: Sinter.Al2O3, below: 2.4, share: 95%}
  - {alarms: none}
