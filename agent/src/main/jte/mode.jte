@import io.plantagent.agent.console.monitor.Alarm
@import io.plantagent.agent.console.view.LoopView
@import io.plantagent.agent.console.view.PlantView
@import io.plantagent.agent.console.view.PageContext
@import io.plantagent.config.plant.Mode
@param PageContext s
@param PlantView plant
@param LoopView loop
@param Mode mode
@template.layout(s = s, plant = plant, title = s.t("Mode"), main = @`
<form class="panel dialog" method="post" action="/mode">
  <h1>${s.t("Set {1} to {2}?", loop.name(), s.word(mode))}</h1>
  <p>${s.t("It is now in {1}.", s.word(loop.mode()))}</p>
  @if(mode == Mode.AUTO)
    <p>${s.t("In auto, the agent moves these setpoints without asking, whenever the permit is true.")}</p>
    @template.tagTable(s = s, title = s.t("Setpoints"), rows = loop.setpoints(), aged = false)
  @elseif(mode == Mode.ADVISORY)
    <p>${s.t("In advisory, a setpoint moves only when someone accepts advice.")}</p>
  @else
    <p>${s.t("In shadow, the agent writes nothing. Its heartbeat stops, so the control system may take the setpoints back.")}</p>
  @endif
  @for(Alarm alarm : loop.alarms())<p class="abnormal">▲ ${s.say(alarm.words())}</p>@endfor
  @template.hidden(s = s, back = loop.url())
  <input type="hidden" name="loop" value="${loop.name()}">
  <input type="hidden" name="mode" value="${mode.toString()}">
  <div class="actions">
    <button class="primary" id="confirm">${s.t("Confirm")}</button>
    <a class="button" href="${loop.url()}">${s.t("Cancel")}</a>
  </div>
</form>
`)
