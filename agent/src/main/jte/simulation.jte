@import io.plantagent.agent.console.view.DemoControls
@import io.plantagent.agent.console.view.LoopView
@import io.plantagent.agent.console.view.PageContext
@import io.plantagent.agent.console.view.PlantView
@param PageContext context
@param PlantView plant
@param DemoControls controls
@template.layout(context = context, plant = plant, title = context.label("demo.title"), page = "simulation", main = @`
<div class="panel">
  <h1>${context.label("demo.title")}</h1>
  <p>${context.label("demo.speedIs", context.number(controls.speed()))}</p>
  <form class="fields" id="speed" method="post" action="/simulation">
    @template.hidden(context = context)
    <input type="hidden" name="change" value="speed">
    @for(int speed : DemoControls.SPEEDS)
      <button name="speed" value="${speed}" class="${speed == controls.speed() ? "primary" : null}" aria-pressed="${String.valueOf(speed == controls.speed())}">${speed}×</button>
    @endfor
  </form>
</div>
<div class="columns">
  @for(LoopView loop : plant.loops())
    @template.simulatedLoop(context = context, loop = loop, controls = controls)
  @endfor
</div>
`)
