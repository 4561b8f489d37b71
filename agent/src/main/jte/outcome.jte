@import io.plantagent.agent.console.view.PageContext
@import io.plantagent.agent.record.Outcome
@param PageContext context
@param Outcome outcome
@if(outcome == Outcome.FAILED || outcome == Outcome.UNKNOWN || outcome == Outcome.HELD)
  <span class="abnormal">▲ ${context.word(outcome)}</span>
@else
  <span>${context.word(outcome)}</span>
@endif
