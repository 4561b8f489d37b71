@import io.plantagent.agent.screen.LoopView
@import io.plantagent.agent.screen.PlantView
@import io.plantagent.agent.screen.Screen
@param Screen s
@param PlantView plant
@param LoopView loop
@template.layout(s = s, plant = plant, title = loop.name(), main = @`
<h1><a href="${loop.url()}">${loop.name()}</a></h1>
@if(loop.outlook().waitingTable() == null)
  <p>${s.t("No table waits for approval.")}</p>
@else
  @template.waitingTable(s = s, loop = loop, table = loop.outlook().waitingTable(), most = Integer.MAX_VALUE)
@endif
`)
