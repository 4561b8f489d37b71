# yaml-language-server: $schema=../schemas/sinter.schema.json
# The simulated sinter plant: thirteen made-up materials with typical assays.
materials: sinter-materials.csv
chemistry: # per cent of the sinter
  TFe: [55, 62]
  SiO2: [4.6, 5.8]
  MgO: [1.6, 2.4]
  Al2O3: [0, 2.4]
  P: [0, 0.085]
  S: [0, 0.02]
ratios:
  CaO/SiO2: [1.85, 2.05]
groups: # per cent of the wet mix
  fuel: [4, 4.6]
removal: {S: 88} # per cent burnt off
horizon: 1h # every bin must last this long above its reserve
binReserve: 30 # t
minFeed: 10 # t/h: a feeder is off, or runs at least this fast
