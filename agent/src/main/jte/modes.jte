@import io.plantagent.agent.console.monitor.Alarm
@import io.plantagent.agent.console.view.LoopView
@import io.plantagent.agent.console.view.PageContext
@import io.plantagent.config.plant.Mode
@param PageContext s
@param LoopView loop
@for(Alarm alarm : loop.alarms())
  @if(!alarm.words().equals(loop.snapshot().status().reason()))<p class="abnormal">▲ ${s.say(alarm.words())}</p>@endif
@endfor
@if(s.mayAct())
  <div class="actions">
    @for(Mode mode : Mode.values())
      @if(mode != loop.mode() && s.requester().maySet(mode, loop.mode(), loop.settings().mode()) && (mode != Mode.AUTO || loop.settings().tags().permit() != null))
        <a class="button" id="to-${mode.toString()}" href="${PageContext.url("/mode", "loop", loop.name(), "mode", mode)}">${s.t("Go to {1}", s.word(mode))}</a>
      @elseif(mode == loop.mode() && loop.snapshot().dropped())
        <a class="button" id="to-${mode.toString()}" href="${PageContext.url("/mode", "loop", loop.name(), "mode", mode)}">${s.t("Acknowledge")}</a>
      @endif
    @endfor
    <form method="post" action="/decide">
      @template.hidden(s = s)
      <input type="hidden" name="loop" value="${loop.name()}">
      <button id="decide">${s.t("Decide now")}</button>
    </form>
  </div>
@endif
