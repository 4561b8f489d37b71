@import io.plantagent.agent.console.view.EntryForm
@import io.plantagent.agent.console.view.LoopView
@import io.plantagent.agent.console.view.PageContext
@import io.plantagent.agent.loop.input.ManualInput
@param PageContext context
@param LoopView loop
@for(ManualInput input : loop.listedManualInputs())
  <div id="${EntryForm.idOf(input)}-due" hx-swap-oob="innerHTML">@template.entryDue(context = context, loop = loop, input = input)</div>
  <div id="${EntryForm.idOf(input)}-list" hx-swap-oob="innerHTML">@template.entryList(context = context, loop = loop, input = input)</div>
@endfor
