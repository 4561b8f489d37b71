@import io.plantagent.agent.console.view.EntryForm
@import io.plantagent.agent.console.view.LoopView
@import io.plantagent.agent.console.view.PageContext
@import io.plantagent.agent.loop.input.ManualInput
@param PageContext context
@param LoopView loop
@param ManualInput input
!{var left = input.untilDue().filter(time -> !time.isNegative() && !time.isZero());}
<div class="title">
  <h2>${context.say(loop.snapshot().display().input(input.name()).label())}</h2>
  @if(loop.snapshot().isDue(input))
    <span class="badge waiting">✎ ${context.label("entry.isDue")}</span>
  @elseif(left.isPresent())
    <span class="quiet">${context.label("entry.dueIn", context.age(left.get()))}</span>
  @endif
</div>
@template.entryClock(context = context, loop = loop, form = EntryForm.blank(loop.name(), input))
