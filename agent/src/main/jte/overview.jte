@import io.plantagent.agent.console.view.LoopView
@import io.plantagent.agent.console.view.PlantView
@import io.plantagent.agent.console.view.PageContext
@param PageContext s
@param PlantView plant
@template.layout(s = s, plant = plant, title = s.t("Overview"), page = "overview", main = @`
<div id="summary">@template.summary(s = s, plant = plant)</div>
<div class="loops">
  @for(LoopView loop : plant.loops())
    <section class="panel">
      <div id="tile-${loop.place()}">@template.tile(s = s, loop = loop)</div>
    </section>
  @endfor
</div>
<div class="desks">
  @for(LoopView loop : plant.loops())
    <div id="desk-${loop.place()}" class="desk">@template.desk(s = s, loop = loop)</div>
  @endfor
</div>
`)
