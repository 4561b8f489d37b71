@import io.plantagent.agent.record.Outcome
@import io.plantagent.agent.console.view.PageContext
@param PageContext s
@param Outcome outcome
@if(outcome == Outcome.FAILED || outcome == Outcome.UNKNOWN || outcome == Outcome.HELD)
  <span class="abnormal">▲ ${s.word(outcome)}</span>
@else
  <span>${s.word(outcome)}</span>
@endif
