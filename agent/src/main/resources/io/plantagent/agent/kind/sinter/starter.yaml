# A sinter blending loop. Its tags are the simulator's: replace them with your own, which
# `plant-agent browse` lists, then run `plant-agent check` on this file.

data: data # the journal, certificates and logs, beside this file

servers:
  dcs:
    endpoint: opc.tcp://127.0.0.1:4840
    # For a redundant pair, give a list of both addresses. For a slow server, raise `timeout`.
    # The agent takes the strongest encryption on offer, and refuses a server that has none.
    # security: none
    # username: agent
    # password: ${DCS_PASSWORD} # from the environment

loops:
  blending:
    label: Sinter blending # what people see; inputs and outputs take label, unit and decimals
    kind: sinter
    mode: shadow # writes nothing. Go on to advisory, then auto, as you come to trust it
    schedule: every 15m # a bin that runs low or is refilled does not wait for this
    minInterval: 2m

    permit: nsu=urn:plant-agent:simulator;s=Sinter.Permit # true while the agent may write; auto needs it
    # A permit may also be a bit, a mode or a list, as in [{node: ID, bit: 3}, {node: ID, is: RCAS}].
    running: nsu=urn:plant-agent:simulator;s=Sinter.Running # false while the strand is stopped
    heartbeat: nsu=urn:plant-agent:simulator;s=Sinter.Heartbeat # counts once a second, for the watchdog
    watchdog: 5s # how long the control system waits on a still heartbeat, in wall time
    alarm: nsu=urn:plant-agent:simulator;s=Sinter.Alarm

    model:
      # Better: `materials: materials.xlsx` (or .csv) with these columns. Edits to that file are
      # picked up while the agent runs, and one that looks like a slip waits for approval.
      # Prices are of a wet tonne, and assays of the dry weight.
      materials:
        - {name: pilbara, group: ore, price: 812, moisture: 9.0, LOI: 5.3, TFe: 61.6, SiO2: 3.8, CaO: 0.1, MgO: 0.1, Al2O3: 2.3, groupMax: 45}
        - {name: newman, group: ore, price: 835, moisture: 8.0, LOI: 4.0, TFe: 62.6, SiO2: 4.2, CaO: 0.1, MgO: 0.1, Al2O3: 2.3, groupMax: 45}
        - {name: yandi, group: ore, price: 705, moisture: 9.5, LOI: 10.5, TFe: 57.2, SiO2: 6.1, CaO: 0.1, MgO: 0.1, Al2O3: 1.6, groupMax: 35}
        - {name: returns, group: revert, price: 450, moisture: 0.5, LOI: 0.3, TFe: 56.2, SiO2: 5.3, CaO: 10.3, MgO: 2.0, Al2O3: 2.0, min: 12, max: 18}
        - {name: limestone, group: flux, price: 118, moisture: 3.0, LOI: 42.0, TFe: 0.3, SiO2: 1.9, CaO: 52.5, MgO: 1.5, Al2O3: 0.5}
        - {name: quicklime, group: flux, price: 430, moisture: 0, LOI: 8.0, TFe: 0, SiO2: 2.6, CaO: 84.0, MgO: 2.8, Al2O3: 0.7, min: 2, max: 5}
        - {name: dolomite, group: flux, price: 135, moisture: 3.0, LOI: 44.5, TFe: 0.3, SiO2: 1.6, CaO: 30.5, MgO: 20.5, Al2O3: 0.4}
        - {name: coke-breeze, group: fuel, price: 1150, moisture: 10.0, LOI: 86.0, TFe: 0.9, SiO2: 6.8, CaO: 0.7, MgO: 0.2, Al2O3: 4.4}
        - {name: mill-scale, group: revert, price: 560, moisture: 3.0, LOI: -3.5, TFe: 71.0, SiO2: 1.1, CaO: 0.5, MgO: 0.2, Al2O3: 0.4, max: 3}
      # handFed: [mill-scale] # materials with no feeder under outputs, which someone really does add
      chemistry: {TFe: [55, 62], SiO2: [4.6, 5.8], MgO: [1.6, 2.4], Al2O3: [0, 2.4]} # % of the sinter
      ratios: {CaO/SiO2: [1.85, 2.05]} # weights are allowed, as in CaO/(2.8*SiO2+1.18*Al2O3)
      # properties: [gcv] # columns in any unit that blend by wet share; chemistry may limit them, and moisture
      groups: {fuel: [4, 4.6]} # % of the wet mix
      costPer: mix # or sinter
      horizon: 1h # every bin must last this long above its reserve
      binReserve: 30 # t
      minFeed: 10 # t/h: a feeder is off, or runs at least this fast
      minSaving: 0.1 # %: a smaller saving does not move the feeders
      # With a laboratory (measured.ASSAY under inputs):
      # strandDelay: 1h # from the feeders to the sampler
      # labDelay: 1h # from there to the result
      # labError: 1% # one deviation of a result

    inputs: # outside `valid` the loop holds; a change of `drift` makes it decide
      # Beside `node`, add `index` for an array, `member` for a structure, or `server` for another server.
      feedRate: {node: "nsu=urn:plant-agent:simulator;s=Sinter.FeedRate", valid: [300, 800], drift: 10} # wet t/h
      tfeTarget: 55.5 # %; a constant
      moisture.yandi: {node: "nsu=urn:plant-agent:simulator;s=Sinter.yandi.Moisture", valid: [0, 20], drift: 1} # else the table's
      # The laboratory's assays correct the table, and the blend then keeps a margin inside their limits.
      # measured.SiO2: {node: "nsu=urn:plant-agent:simulator;s=Sinter.LabSiO2", valid: [2, 9]} # or {manual: true}
      # measured.CaO: {node: "nsu=urn:plant-agent:simulator;s=Sinter.LabCaO", valid: [5, 16]}
      # measuredTime: {node: "nsu=urn:plant-agent:simulator;s=Sinter.LabTime"} # when the sample was taken
      bin.pilbara: {node: "nsu=urn:plant-agent:simulator;s=Sinter.pilbara.Weight", valid: [-10, 1010]}
      bin.newman: {node: "nsu=urn:plant-agent:simulator;s=Sinter.newman.Weight", valid: [-10, 1010]}
      bin.yandi: {node: "nsu=urn:plant-agent:simulator;s=Sinter.yandi.Weight", valid: [-10, 1010]}
      bin.returns: {node: "nsu=urn:plant-agent:simulator;s=Sinter.returns.Weight", valid: [-10, 1010]}
      bin.limestone: {node: "nsu=urn:plant-agent:simulator;s=Sinter.limestone.Weight", valid: [-10, 1010]}
      bin.quicklime: {node: "nsu=urn:plant-agent:simulator;s=Sinter.quicklime.Weight", valid: [-10, 1010]}
      bin.dolomite: {node: "nsu=urn:plant-agent:simulator;s=Sinter.dolomite.Weight", valid: [-10, 1010]}
      bin.coke-breeze: {node: "nsu=urn:plant-agent:simulator;s=Sinter.coke-breeze.Weight", valid: [-10, 1010]}
      bin.mill-scale: {node: "nsu=urn:plant-agent:simulator;s=Sinter.mill-scale.Weight", valid: [-10, 1010]}

    outputs: # wet t/h, written as one group; zeroIsOff lets a feeder stop
      # If the control system rounds, ramps, copies or sheds a setpoint, add `resolution`, `settle`, `readback` or `refresh`.
      feed.pilbara:
        label: Pilbara fines feeder
        node: nsu=urn:plant-agent:simulator;s=Sinter.pilbara.Setpoint
        <<: &feeder {limits: [10, 300], zeroIsOff: true, maxStep: 25, deadband: 0.5}
      feed.newman:
        label: Newman fines feeder
        node: nsu=urn:plant-agent:simulator;s=Sinter.newman.Setpoint
        <<: *feeder
      feed.yandi:
        label: Yandi fines feeder
        node: nsu=urn:plant-agent:simulator;s=Sinter.yandi.Setpoint
        <<: *feeder
      feed.returns:
        label: Return fines feeder
        node: nsu=urn:plant-agent:simulator;s=Sinter.returns.Setpoint
        <<: *feeder
      feed.limestone:
        label: Limestone feeder
        node: nsu=urn:plant-agent:simulator;s=Sinter.limestone.Setpoint
        <<: *feeder
      feed.quicklime:
        label: Quicklime feeder
        node: nsu=urn:plant-agent:simulator;s=Sinter.quicklime.Setpoint
        <<: *feeder
      feed.dolomite:
        label: Dolomite feeder
        node: nsu=urn:plant-agent:simulator;s=Sinter.dolomite.Setpoint
        <<: *feeder
      feed.coke-breeze:
        label: Coke breeze feeder
        node: nsu=urn:plant-agent:simulator;s=Sinter.coke-breeze.Setpoint
        <<: *feeder
      feed.mill-scale:
        label: Mill scale feeder
        node: nsu=urn:plant-agent:simulator;s=Sinter.mill-scale.Setpoint
        <<: *feeder
