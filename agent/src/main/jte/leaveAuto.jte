@import io.plantagent.agent.console.view.LoopView
@import io.plantagent.agent.console.view.PlantView
@import io.plantagent.agent.console.view.PageContext
@param PageContext s
@param PlantView plant
@template.layout(s = s, plant = plant, title = s.t("All loops out of auto"), main = @`
<form class="panel dialog" method="post" action="/leave-auto">
  <h1>${s.t("Take every loop out of auto?")}</h1>
  <p>${s.t("Each goes to advisory, and its setpoints stay where they stand.")}</p>
  <ul>@for(LoopView loop : plant.inAuto())<li>${loop.name()}</li>@endfor</ul>
  @if(plant.inAuto().isEmpty())<p>${s.t("No loop is in auto now.")}</p>@endif
  @template.hidden(s = s, back = "/")
  <div class="actions">
    <button class="primary" id="confirm" autofocus>${s.t("Confirm")}</button>
    <a class="button" href="/">${s.t("Cancel")}</a>
  </div>
</form>
`)
