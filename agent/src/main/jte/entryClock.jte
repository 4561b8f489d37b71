@import io.plantagent.agent.console.view.EntryForm
@import io.plantagent.agent.console.view.LoopView
@import io.plantagent.agent.console.view.PageContext
@param PageContext context
@param LoopView loop
@param EntryForm form
@if(form.clock(loop).isPresent() && !form.takesDate(loop))
  <p class="quiet">${context.label("entry.clockShows", Long.toString(form.clock(loop).get().longValue()))}</p>
@endif
