@import io.plantagent.agent.console.view.LoopView
@import io.plantagent.agent.console.view.PlantView
@import io.plantagent.agent.console.view.PageContext
@param PageContext s
@param PlantView plant
@param LoopView loop
@template.layout(s = s, plant = plant, title = loop.name(), main = @`
<h1><a href="${loop.url()}">${loop.name()}</a></h1>
@if(loop.snapshot().waitingTable() == null)
  <p>${s.t("No table waits for approval.")}</p>
@else
  @template.waitingTable(s = s, loop = loop, table = loop.snapshot().waitingTable(), most = Integer.MAX_VALUE)
@endif
`)
