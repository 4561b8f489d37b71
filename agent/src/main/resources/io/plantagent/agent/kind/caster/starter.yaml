# A melt shop's schedule, on the simulator's tags. Put in your own (`plant-agent browse` lists
# them), then run `plant-agent check` on this file.

servers:
  shop:
    endpoint: opc.tcp://127.0.0.1:4840
    # For a redundant pair, give a list of both addresses. For a slow server, raise `timeout`.
    # security: none # only for a server that offers no encryption
    # username: agent
    # password: ${SHOP_PASSWORD}

loops:
  meltshop:
    label: Melt shop schedule # what people see; inputs and outputs take label, unit and decimals
    kind: caster
    mode: shadow # publishes nothing. In advisory a person accepts each plan; in auto nobody does
    schedule: every 30m # it also plans again on a new order, a breakdown or a late heat
    minInterval: 1m
    adviceLife: 15m

    permit: nsu=urn:plant-agent:simulator;s=Caster.Permit
    # A permit may also be a bit, a mode or a list, as in [{node: ID, bit: 3}, {node: ID, is: RCAS}].
    heartbeat: nsu=urn:plant-agent:simulator;s=Caster.Heartbeat
    running: nsu=urn:plant-agent:simulator;s=Caster.Running
    inControl: nsu=urn:plant-agent:simulator;s=Caster.InControl
    alarm: nsu=urn:plant-agent:simulator;s=Caster.Alarm
    adviceId: nsu=urn:plant-agent:simulator;s=Caster.AdviceId
    accept: nsu=urn:plant-agent:simulator;s=Caster.Accept

    model: # times are in minutes
      stages: # in order, the casters last
        - {name: EAF, machines: 2, transfer: 5, maxWait: 40}
        - {name: LF, machines: 2, transfer: 5, maxWait: 40} # maxHold would let a heat stay on
        - {name: RH, transfer: 5, maxWait: 40}
        - {name: CC, machines: 2, setup: 30}
      tolerance: 3 # a delay too short to plan again for
      margin: 10 # how early heats are to reach their caster
      # repairTime: 1h # how long a breakdown usually lasts. Without it, a stopped machine is never expected back
      # down: [{machine: CC.1, from: 7200, until: 10800}] # planned stops, on the shop's clock: seconds, or a date and time
      # latenessCost: 1 # the minutes of makespan that one minute past a heat's `due` counts as
      heats: # or a file, such as heats.csv, which is read again whenever it is saved
        # A heat may also have `due`: when it should have left the caster, on the shop's clock.
        - {cast: C1, heat: 101, EAF: 52, LF: 34, CC: 44} # no RH time, so it skips that stage
        - {cast: C1, heat: 102, EAF: 52, LF: 34, CC: 44}
        - {cast: C1, heat: 103, EAF: 52, LF: 34, CC: 44}
        - {cast: C2, heat: 201, EAF: 56, LF: 40, RH: 28, CC: 50}
        - {cast: C2, heat: 202, EAF: 56, LF: 40, RH: 28, CC: 50}

    inputs:
      # Beside `node`, add `index` for an array, `member` for a structure, or `server` for another server.
      clock: {node: "nsu=urn:plant-agent:simulator;s=Caster.Clock"} # seconds, or a DateTime; since and left are on the same clock
      available.EAF.1: {node: "nsu=urn:plant-agent:simulator;s=Caster.EAF1.Available"} # false while it is down
      heat.EAF.1: {node: "nsu=urn:plant-agent:simulator;s=Caster.EAF1.Heat"} # the number of the heat on it, or last on it
      since.EAF.1: {node: "nsu=urn:plant-agent:simulator;s=Caster.EAF1.Since"} # when that heat came
      left.EAF.1: {node: "nsu=urn:plant-agent:simulator;s=Caster.EAF1.Left"} # when it left; 0 until then
      # back.EAF.1: {node: "nsu=urn:plant-agent:simulator;s=Caster.EAF1.Back"} # its expected return. Operators can also enter one in the console
      available.EAF.2: {node: "nsu=urn:plant-agent:simulator;s=Caster.EAF2.Available"}
      heat.EAF.2: {node: "nsu=urn:plant-agent:simulator;s=Caster.EAF2.Heat"}
      since.EAF.2: {node: "nsu=urn:plant-agent:simulator;s=Caster.EAF2.Since"}
      left.EAF.2: {node: "nsu=urn:plant-agent:simulator;s=Caster.EAF2.Left"}
      available.LF.1: {node: "nsu=urn:plant-agent:simulator;s=Caster.LF1.Available"}
      heat.LF.1: {node: "nsu=urn:plant-agent:simulator;s=Caster.LF1.Heat"}
      since.LF.1: {node: "nsu=urn:plant-agent:simulator;s=Caster.LF1.Since"}
      left.LF.1: {node: "nsu=urn:plant-agent:simulator;s=Caster.LF1.Left"}
      available.LF.2: {node: "nsu=urn:plant-agent:simulator;s=Caster.LF2.Available"}
      heat.LF.2: {node: "nsu=urn:plant-agent:simulator;s=Caster.LF2.Heat"}
      since.LF.2: {node: "nsu=urn:plant-agent:simulator;s=Caster.LF2.Since"}
      left.LF.2: {node: "nsu=urn:plant-agent:simulator;s=Caster.LF2.Left"}
      available.RH.1: {node: "nsu=urn:plant-agent:simulator;s=Caster.RH1.Available"}
      heat.RH.1: {node: "nsu=urn:plant-agent:simulator;s=Caster.RH1.Heat"}
      since.RH.1: {node: "nsu=urn:plant-agent:simulator;s=Caster.RH1.Since"}
      left.RH.1: {node: "nsu=urn:plant-agent:simulator;s=Caster.RH1.Left"}
      available.CC.1: {node: "nsu=urn:plant-agent:simulator;s=Caster.CC1.Available"}
      heat.CC.1: {node: "nsu=urn:plant-agent:simulator;s=Caster.CC1.Heat"}
      since.CC.1: {node: "nsu=urn:plant-agent:simulator;s=Caster.CC1.Since"}
      left.CC.1: {node: "nsu=urn:plant-agent:simulator;s=Caster.CC1.Left"}
      available.CC.2: {node: "nsu=urn:plant-agent:simulator;s=Caster.CC2.Available"}
      heat.CC.2: {node: "nsu=urn:plant-agent:simulator;s=Caster.CC2.Heat"}
      since.CC.2: {node: "nsu=urn:plant-agent:simulator;s=Caster.CC2.Since"}
      left.CC.2: {node: "nsu=urn:plant-agent:simulator;s=Caster.CC2.Left"}

    reports: # the plan in force. They are written in this order, so a start goes before its heat
      makespan: nsu=urn:plant-agent:simulator;s=Caster.Makespan
      schedule: nsu=urn:plant-agent:simulator;s=Caster.Schedule
      start.EAF.1: nsu=urn:plant-agent:simulator;s=Caster.EAF1.NextStart
      next.EAF.1: nsu=urn:plant-agent:simulator;s=Caster.EAF1.NextHeat
      start.EAF.2: nsu=urn:plant-agent:simulator;s=Caster.EAF2.NextStart
      next.EAF.2: nsu=urn:plant-agent:simulator;s=Caster.EAF2.NextHeat
      start.LF.1: nsu=urn:plant-agent:simulator;s=Caster.LF1.NextStart
      next.LF.1: nsu=urn:plant-agent:simulator;s=Caster.LF1.NextHeat
      start.LF.2: nsu=urn:plant-agent:simulator;s=Caster.LF2.NextStart
      next.LF.2: nsu=urn:plant-agent:simulator;s=Caster.LF2.NextHeat
      start.RH.1: nsu=urn:plant-agent:simulator;s=Caster.RH1.NextStart
      next.RH.1: nsu=urn:plant-agent:simulator;s=Caster.RH1.NextHeat
      start.CC.1: nsu=urn:plant-agent:simulator;s=Caster.CC1.NextStart
      next.CC.1: nsu=urn:plant-agent:simulator;s=Caster.CC1.NextHeat
      start.CC.2: nsu=urn:plant-agent:simulator;s=Caster.CC2.NextStart
      next.CC.2: nsu=urn:plant-agent:simulator;s=Caster.CC2.NextHeat
