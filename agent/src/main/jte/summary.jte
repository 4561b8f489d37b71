@import io.plantagent.agent.board.Alarm
@import io.plantagent.agent.screen.PlantView
@import io.plantagent.agent.screen.Screen
@param Screen s
@param PlantView plant
<h1>
@if(!plant.alarms().isEmpty() || plant.loops().stream().anyMatch(loop -> loop.outlook().waitingTable() != null))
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
        @if(!alarm.loop().isEmpty())<a href="${Screen.url("/loop", "name", alarm.loop())}">${alarm.loop()}</a>@endif
        ${s.say(alarm.words())}
      </span>
    </li>
  @endfor
</ul>
