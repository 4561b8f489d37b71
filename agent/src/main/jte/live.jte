@import io.plantagent.agent.console.view.LoopView
@import io.plantagent.agent.console.view.PageContext
@import io.plantagent.agent.console.view.PlantView
@import java.util.List
@param PageContext context
@param String page
@param PlantView plant
@param List<LoopView> shown
<time id="clock" hx-swap-oob="innerHTML">${context.time(context.now())}</time>
<span id="needs" hx-swap-oob="innerHTML">@template.attention(context = context, plant = plant)</span>
@if(page.equals("overview"))
  <div id="summary" hx-swap-oob="innerHTML">@template.summary(context = context, plant = plant)</div>
@endif
@for(LoopView loop : shown)
  <div id="tile-${loop.place()}" hx-swap-oob="innerHTML">@template.tile(context = context, loop = loop)</div>
  <div id="desk-${loop.place()}" hx-swap-oob="innerHTML">@template.actionCards(context = context, loop = loop)</div>
  @if(page.equals("loop"))
    <div id="modes" hx-swap-oob="innerHTML">@template.modes(context = context, loop = loop)</div>
    <div id="tags" hx-swap-oob="innerHTML">@template.tags(context = context, loop = loop)</div>
  @endif
@endfor
