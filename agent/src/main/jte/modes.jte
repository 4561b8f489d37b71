@import io.plantagent.agent.console.monitor.Alarm
@import io.plantagent.agent.console.view.LoopView
@import io.plantagent.agent.console.view.PageContext
@import io.plantagent.config.plant.Mode
@param PageContext context
@param LoopView loop
@for(Alarm alarm : loop.alarms())
  @if(!alarm.reason().equals(loop.snapshot().status().reason()))<p class="abnormal">▲ ${context.say(alarm.reason())}</p>@endif
@endfor
@if(context.mayAct())
  <div class="actions">
    @for(Mode mode : Mode.values())
      @if(mode != loop.mode() && context.requester().maySet(mode, loop.mode(), loop.settings().mode()) && (mode != Mode.AUTO || loop.settings().tags().hasPermit()))
        <a class="button" id="to-${mode.toString()}" href="${PageContext.url("/mode", "loop", loop.name(), "mode", mode)}">${context.label("page.goToMode", context.word(mode))}</a>
      @elseif(mode == loop.mode() && loop.snapshot().dropped())
        <a class="button" id="to-${mode.toString()}" href="${PageContext.url("/mode", "loop", loop.name(), "mode", mode)}">${context.label("page.acknowledge")}</a>
      @endif
    @endfor
    <form method="post" action="/decide">
      @template.hidden(context = context)
      <input type="hidden" name="loop" value="${loop.name()}">
      <button id="decide">${context.label("page.decideNow")}</button>
    </form>
  </div>
@endif
