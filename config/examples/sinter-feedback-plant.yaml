# yaml-language-server: $schema=../schemas/plant.schema.json
# The simulated sinter plant, with feedback from its laboratory.
# Start it with `plant-agent simulate config/examples/sinter-month.yaml`, then `plant-agent run` this file.
timeScale: 60 # as the simulator's: a plant minute each second
servers:
  simulator:
    endpoint: opc.tcp://127.0.0.1:4840
    security: none # the simulator is on loopback; leave this out for a real server
loops:
  blending:
    label: Sinter blending
    kind: sinter
    mode: auto
    schedule: every 10m
    minInterval: 1m
    adviceLife: 1h
    permit: nsu=urn:plant-agent:simulator;s=Sinter.Permit
    heartbeat: nsu=urn:plant-agent:simulator;s=Sinter.Heartbeat
    watchdog: 5s # as the simulator's, in wall time
    running: nsu=urn:plant-agent:simulator;s=Sinter.Running
    inControl: nsu=urn:plant-agent:simulator;s=Sinter.InControl
    alarm: nsu=urn:plant-agent:simulator;s=Sinter.Alarm
    adviceId: nsu=urn:plant-agent:simulator;s=Sinter.AdviceId
    accept: nsu=urn:plant-agent:simulator;s=Sinter.Accept
    model:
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
      strandDelay: 1h # from the feeders to the sampler
      labDelay: 1h # from there to the result
    inputs:
      feedRate: {node: "nsu=urn:plant-agent:simulator;s=Sinter.FeedRate", valid: [300, 800], drift: 5}
      tfeTarget: {node: "nsu=urn:plant-agent:simulator;s=Sinter.TfeTarget", valid: [50, 62], drift: 0.05}
      measured.TFe: {node: "nsu=urn:plant-agent:simulator;s=Sinter.LabTFe", valid: [45, 68]}
      measured.SiO2: {node: "nsu=urn:plant-agent:simulator;s=Sinter.LabSiO2", valid: [2, 9]}
      measured.CaO: {node: "nsu=urn:plant-agent:simulator;s=Sinter.LabCaO", valid: [5, 16]}
      measured.MgO: {node: "nsu=urn:plant-agent:simulator;s=Sinter.LabMgO", valid: [0.5, 4]}
      measured.Al2O3: {node: "nsu=urn:plant-agent:simulator;s=Sinter.LabAl2O3", valid: [0.5, 4]}
      measuredTime: {node: "nsu=urn:plant-agent:simulator;s=Sinter.LabTime"}
      bin.pilbara: {node: "nsu=urn:plant-agent:simulator;s=Sinter.pilbara.Weight", valid: [-10, 1010]}
      bin.newman: {node: "nsu=urn:plant-agent:simulator;s=Sinter.newman.Weight", valid: [-10, 1010]}
      bin.yandi: {node: "nsu=urn:plant-agent:simulator;s=Sinter.yandi.Weight", valid: [-10, 1010]}
      bin.carajas: {node: "nsu=urn:plant-agent:simulator;s=Sinter.carajas.Weight", valid: [-10, 1010]}
      bin.indian: {node: "nsu=urn:plant-agent:simulator;s=Sinter.indian.Weight", valid: [-10, 1010]}
      bin.concentrate: {node: "nsu=urn:plant-agent:simulator;s=Sinter.concentrate.Weight", valid: [-10, 1010]}
      bin.mill-scale: {node: "nsu=urn:plant-agent:simulator;s=Sinter.mill-scale.Weight", valid: [-10, 1010]}
      bin.returns: {node: "nsu=urn:plant-agent:simulator;s=Sinter.returns.Weight", valid: [-10, 1010]}
      bin.limestone: {node: "nsu=urn:plant-agent:simulator;s=Sinter.limestone.Weight", valid: [-10, 1010]}
      bin.quicklime: {node: "nsu=urn:plant-agent:simulator;s=Sinter.quicklime.Weight", valid: [-10, 1010]}
      bin.dolomite: {node: "nsu=urn:plant-agent:simulator;s=Sinter.dolomite.Weight", valid: [-10, 1010]}
      bin.coke-breeze: {node: "nsu=urn:plant-agent:simulator;s=Sinter.coke-breeze.Weight", valid: [-10, 1010]}
      bin.anthracite: {node: "nsu=urn:plant-agent:simulator;s=Sinter.anthracite.Weight", valid: [-10, 1010]}
      moisture.pilbara: {node: "nsu=urn:plant-agent:simulator;s=Sinter.pilbara.Moisture", valid: [0, 20], drift: 1}
      moisture.newman: {node: "nsu=urn:plant-agent:simulator;s=Sinter.newman.Moisture", valid: [0, 20], drift: 1}
      moisture.yandi: {node: "nsu=urn:plant-agent:simulator;s=Sinter.yandi.Moisture", valid: [0, 20], drift: 1}
      moisture.carajas: {node: "nsu=urn:plant-agent:simulator;s=Sinter.carajas.Moisture", valid: [0, 20], drift: 1}
      moisture.indian: {node: "nsu=urn:plant-agent:simulator;s=Sinter.indian.Moisture", valid: [0, 20], drift: 1}
      moisture.concentrate: {node: "nsu=urn:plant-agent:simulator;s=Sinter.concentrate.Moisture", valid: [0, 20], drift: 1}
      price.pilbara: {node: "nsu=urn:plant-agent:simulator;s=Sinter.pilbara.Price", valid: [100, 3000], drift: 1%}
      price.newman: {node: "nsu=urn:plant-agent:simulator;s=Sinter.newman.Price", valid: [100, 3000], drift: 1%}
      price.yandi: {node: "nsu=urn:plant-agent:simulator;s=Sinter.yandi.Price", valid: [100, 3000], drift: 1%}
      price.carajas: {node: "nsu=urn:plant-agent:simulator;s=Sinter.carajas.Price", valid: [100, 3000], drift: 1%}
      price.indian: {node: "nsu=urn:plant-agent:simulator;s=Sinter.indian.Price", valid: [100, 3000], drift: 1%}
      price.concentrate: {node: "nsu=urn:plant-agent:simulator;s=Sinter.concentrate.Price", valid: [100, 3000], drift: 1%}
      available.pilbara: {node: "nsu=urn:plant-agent:simulator;s=Sinter.pilbara.Available"}
      available.newman: {node: "nsu=urn:plant-agent:simulator;s=Sinter.newman.Available"}
      available.yandi: {node: "nsu=urn:plant-agent:simulator;s=Sinter.yandi.Available"}
      available.carajas: {node: "nsu=urn:plant-agent:simulator;s=Sinter.carajas.Available"}
      available.indian: {node: "nsu=urn:plant-agent:simulator;s=Sinter.indian.Available"}
      available.concentrate: {node: "nsu=urn:plant-agent:simulator;s=Sinter.concentrate.Available"}
    outputs:
      feed.pilbara:
        node: nsu=urn:plant-agent:simulator;s=Sinter.pilbara.Setpoint
        advice: nsu=urn:plant-agent:simulator;s=Sinter.pilbara.Advice
        <<: &feeder {limits: [10, 300], zeroIsOff: true, maxStep: 25, deadband: 0.5}
      feed.newman:
        node: nsu=urn:plant-agent:simulator;s=Sinter.newman.Setpoint
        advice: nsu=urn:plant-agent:simulator;s=Sinter.newman.Advice
        <<: *feeder
      feed.yandi:
        node: nsu=urn:plant-agent:simulator;s=Sinter.yandi.Setpoint
        advice: nsu=urn:plant-agent:simulator;s=Sinter.yandi.Advice
        <<: *feeder
      feed.carajas:
        node: nsu=urn:plant-agent:simulator;s=Sinter.carajas.Setpoint
        advice: nsu=urn:plant-agent:simulator;s=Sinter.carajas.Advice
        <<: *feeder
      feed.indian:
        node: nsu=urn:plant-agent:simulator;s=Sinter.indian.Setpoint
        advice: nsu=urn:plant-agent:simulator;s=Sinter.indian.Advice
        <<: *feeder
      feed.concentrate:
        node: nsu=urn:plant-agent:simulator;s=Sinter.concentrate.Setpoint
        advice: nsu=urn:plant-agent:simulator;s=Sinter.concentrate.Advice
        <<: *feeder
      feed.mill-scale:
        node: nsu=urn:plant-agent:simulator;s=Sinter.mill-scale.Setpoint
        advice: nsu=urn:plant-agent:simulator;s=Sinter.mill-scale.Advice
        <<: *feeder
      feed.returns:
        node: nsu=urn:plant-agent:simulator;s=Sinter.returns.Setpoint
        advice: nsu=urn:plant-agent:simulator;s=Sinter.returns.Advice
        <<: *feeder
      feed.limestone:
        node: nsu=urn:plant-agent:simulator;s=Sinter.limestone.Setpoint
        advice: nsu=urn:plant-agent:simulator;s=Sinter.limestone.Advice
        <<: *feeder
      feed.quicklime:
        node: nsu=urn:plant-agent:simulator;s=Sinter.quicklime.Setpoint
        advice: nsu=urn:plant-agent:simulator;s=Sinter.quicklime.Advice
        <<: *feeder
      feed.dolomite:
        node: nsu=urn:plant-agent:simulator;s=Sinter.dolomite.Setpoint
        advice: nsu=urn:plant-agent:simulator;s=Sinter.dolomite.Advice
        <<: *feeder
      feed.coke-breeze:
        node: nsu=urn:plant-agent:simulator;s=Sinter.coke-breeze.Setpoint
        advice: nsu=urn:plant-agent:simulator;s=Sinter.coke-breeze.Advice
        <<: *feeder
      feed.anthracite:
        node: nsu=urn:plant-agent:simulator;s=Sinter.anthracite.Setpoint
        advice: nsu=urn:plant-agent:simulator;s=Sinter.anthracite.Advice
        <<: *feeder
