@import io.plantagent.agent.console.monitor.Alarm
@import io.plantagent.agent.console.view.PlantView
@import io.plantagent.agent.console.view.PageContext
@param PageContext s
@param PlantView plant
<h1>
@if(!plant.alarms().isEmpty() || plant.loops().stream().anyMatch(loop -> loop.snapshot().waitingTable() != null))
  ${s.t("Something needs you")}
@elseif(!plant.advising().isEmpty())
  ${s.t("Advice is waiting")}
@else
  ${s.t("Nothing needs you")}
@endif
</h1>
<ul class="alarms">
  @for(Alarm alarm : plant.alarms())
    <li>
      <span aria-hidden="true">▲</span>
      <time>${s.recent(alarm.raised())}</time>
      <span>
        @if(!alarm.loop().isEmpty())<a href="${PageContext.url("/loop", "name", alarm.loop())}">${alarm.loop()}</a>@endif
        ${s.say(alarm.words())}
      </span>
    </li>
  @endfor
</ul>
