@import io.plantagent.agent.console.view.EntryForm
@import io.plantagent.agent.console.view.LoopView
@import io.plantagent.agent.console.view.PageContext
@import io.plantagent.agent.console.view.PlantView
@import io.plantagent.config.text.Message
@param PageContext context
@param PlantView plant
@param LoopView loop
@param EntryForm form
@param Message problem
@param Message question
!{String name = context.say(loop.snapshot().display().input(form.input().name()).label());}
@template.layout(context = context, plant = plant, title = name, main = @`
<form class="panel dialog entry" method="post" action="/entry">
  <p><a id="back" href="${loop.url()}">← ${loop.snapshot().display().label()}</a></p>
  <h1>${form.replaces().isEmpty() ? context.label("entry.enterTitle", name) : context.label("entry.correctTitle", name)}</h1>
  @if(!problem.isEmpty())@template.problem(context = context, reason = loop.display().word(problem))@endif
  @if(!question.isEmpty())
    @template.problem(context = context, reason = question)
    <input type="hidden" name="confirmed" value="${form.typed()}">
  @endif
  @template.entryClock(context = context, loop = loop, form = form)
  <div class="fields">@template.entryFields(context = context, loop = loop, form = form)</div>
  @if(!form.input().definition().occasional() || form.takesDate(loop))<p class="quiet">${context.label("entry.zone", context.zone().getId())}</p>@endif
  <div class="actions">
    <button class="primary" id="confirm">${!question.isEmpty() ? context.label("entry.confirm") : form.replaces().isEmpty() ? context.label("entry.enter") : context.label("entry.save")}</button>
    @if(!form.replaces().isEmpty())<button id="withdraw" name="withdraw" value="yes" formnovalidate>${context.label("entry.withdraw")}</button>@endif
    <a class="button" href="${loop.url()}">${context.label("page.cancel")}</a>
  </div>
  @if(form.input().definition().occasional() && form.replaces().isEmpty())@template.entryList(context = context, loop = loop, input = form.input())@endif
</form>
`)
