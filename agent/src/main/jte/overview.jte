@import io.plantagent.agent.console.view.LoopView
@import io.plantagent.agent.console.view.PageContext
@import io.plantagent.agent.console.view.PlantView
@param PageContext context
@param PlantView plant
@template.layout(context = context, plant = plant, title = context.label("page.overview"), page = "overview", main = @`
<div id="summary">@template.summary(context = context, plant = plant)</div>
<div class="loops">
  @for(LoopView loop : plant.loops())
    <section class="panel">
      <div id="tile-${loop.place()}">@template.tile(context = context, loop = loop)</div>
    </section>
  @endfor
</div>
<div class="desks">
  @for(LoopView loop : plant.loops())
    <div id="desk-${loop.place()}" class="desk">@template.actionCards(context = context, loop = loop)</div>
  @endfor
</div>
`)
