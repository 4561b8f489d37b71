@import io.plantagent.agent.console.view.LoopView
@import io.plantagent.agent.console.view.PlantView
@import io.plantagent.agent.console.view.PageContext
@import java.util.List
@param PageContext s
@param String page
@param PlantView plant
@param List<LoopView> shown
<time id="clock" hx-swap-oob="innerHTML">${s.time(s.now())}</time>
<span id="needs" hx-swap-oob="innerHTML">@template.needs(s = s, plant = plant)</span>
@if(page.equals("overview"))
  <div id="summary" hx-swap-oob="innerHTML">@template.summary(s = s, plant = plant)</div>
@endif
@for(LoopView loop : shown)
  <div id="tile-${loop.place()}" hx-swap-oob="innerHTML">@template.tile(s = s, loop = loop)</div>
  <div id="desk-${loop.place()}" hx-swap-oob="innerHTML">@template.desk(s = s, loop = loop)</div>
  @if(page.equals("loop"))
    <div id="modes" hx-swap-oob="innerHTML">@template.modes(s = s, loop = loop)</div>
    <div id="tags" hx-swap-oob="innerHTML">@template.tags(s = s, loop = loop)</div>
  @endif
@endfor
