@import io.plantagent.agent.console.view.PageContext
@import io.plantagent.agent.record.Decision
@import java.util.List
@param PageContext context
@param List<Decision> decisions
@param boolean named
<div class="scroll">
<table class="decisions">
  <tr><th>#</th><th>${context.label("page.time")}</th>@if(named)<th>${context.label("page.loop")}</th><th>${context.label("page.mode")}</th>@endif<th>${context.label("page.trigger")}</th><th>${context.label("page.outcome")}</th><th class="wide">${context.label("page.reason")}</th></tr>
  @for(Decision decision : decisions)
    <tr>
      <td><a id="decision-${decision.id()}" href="/decisions/${decision.id()}">${decision.id()}</a></td>
      <td>${named ? context.time(decision.occasion().time()) : context.recent(decision.occasion().time())}</td>
      @if(named)<td>${decision.occasion().loop()}</td><td>${context.word(decision.occasion().mode())}</td>@endif
      <td>${context.word(decision.occasion().trigger())}</td>
      <td>@template.outcome(context = context, outcome = decision.outcome())</td>
      <td class="wrap">${context.say(decision.message())}</td>
    </tr>
  @endfor
</table>
</div>
@if(decisions.isEmpty())<p class="quiet">${context.label("page.noDecisions")}</p>@endif
