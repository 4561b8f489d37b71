@import io.plantagent.agent.console.view.EntryForm
@import io.plantagent.agent.console.view.LoopView
@import io.plantagent.agent.console.view.PageContext
@import io.plantagent.agent.kind.SignalDisplay
@import io.plantagent.agent.kind.SignalMeaning
@param PageContext context
@param LoopView loop
@param EntryForm form
!{SignalDisplay display = loop.snapshot().display().input(form.input().name());}
@template.hidden(context = context)
<input type="hidden" name="loop" value="${form.loop()}">
<input type="hidden" name="input" value="${form.input().name()}">
<input type="hidden" name="replaces" value="${form.replaces()}">
<input type="hidden" name="lastEntry" value="${form.lastEntry()}">
<label>${form.isMoment() ? (form.takesDate(loop) ? context.label("entry.dateAndTime") : context.label("entry.clockSeconds")) : display.unit().isEmpty() ? context.label("entry.value") : context.label("display.title", context.label("entry.value"), display.unit())}
  @if(display.form() == SignalMeaning.Form.BOOLEAN)
    <select name="value" required>
      <option value=""></option>
      <option value="1" selected="${form.value().equals("1")}">${context.say(display.value(1))}</option>
      <option value="0" selected="${form.value().equals("0")}">${context.say(display.value(0))}</option>
    </select>
  @elseif(form.takesDate(loop))
    <input type="datetime-local" name="value" value="${form.value()}" autocomplete="off" required>
  @else
    <input name="value" value="${form.value()}" inputmode="decimal" autocomplete="off" maxlength="100" required>
  @endif
</label>
@if(!form.input().definition().occasional())
<label>${form.replaces().isEmpty() ? context.label("entry.sampledAtOrNow") : context.label("entry.sampledAt")}
  <input type="datetime-local" name="time" value="${form.time()}" autocomplete="off">
</label>
@endif
