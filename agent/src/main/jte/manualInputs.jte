@import io.plantagent.agent.console.view.EntryForm
@import io.plantagent.agent.console.view.LoopView
@import io.plantagent.agent.console.view.PageContext
@import io.plantagent.agent.loop.input.ManualInput
@param PageContext context
@param LoopView loop
@for(ManualInput input : loop.listedManualInputs())
  <%-- The form stands between the two live parts, so that a refresh never touches what is typed. --%>
  <section class="panel entry" id="${EntryForm.idOf(input)}">
    <div id="${EntryForm.idOf(input)}-due">@template.entryDue(context = context, loop = loop, input = input)</div>
    @if(context.mayAct())
      <form class="fields" method="post" action="/entry">
        @template.entryFields(context = context, loop = loop, form = EntryForm.blank(loop.name(), input))
        <button>${context.label("entry.enter")}</button>
      </form>
    @endif
    <div id="${EntryForm.idOf(input)}-list">@template.entryList(context = context, loop = loop, input = input)</div>
  </section>
@endfor
