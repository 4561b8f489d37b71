@import io.plantagent.agent.record.Decision
@import io.plantagent.agent.console.view.PageContext
@import java.util.List
@param PageContext s
@param List<Decision> decisions
@param boolean named
<div class="scroll">
<table class="decisions">
  <tr><th>#</th><th>${s.t("Time")}</th>@if(named)<th>${s.t("Loop")}</th><th>${s.t("Mode")}</th>@endif<th>${s.t("Trigger")}</th><th>${s.t("Outcome")}</th><th class="wide">${s.t("Reason")}</th></tr>
  @for(Decision decision : decisions)
    <tr>
      <td><a id="decision-${decision.id()}" href="/decisions/${decision.id()}">${decision.id()}</a></td>
      <td>${named ? s.time(decision.occasion().time()) : s.recent(decision.occasion().time())}</td>
      @if(named)<td>${decision.occasion().loop()}</td><td>${s.word(decision.occasion().mode())}</td>@endif
      <td>${s.word(decision.occasion().trigger())}</td>
      <td>@template.outcome(s = s, outcome = decision.outcome())</td>
      <td class="wrap">${s.say(decision.reason())}</td>
    </tr>
  @endfor
</table>
</div>
@if(decisions.isEmpty())<p class="quiet">${s.t("No decisions to list.")}</p>@endif
