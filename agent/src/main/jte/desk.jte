@import io.plantagent.agent.record.Decision
@import io.plantagent.agent.record.Outcome
@import io.plantagent.agent.console.view.LoopView
@import io.plantagent.agent.console.view.PageContext
@param PageContext s
@param LoopView loop
<div data-version="${loop.deskVersion()}">
  @if(loop.snapshot().waitingTable() != null)
    @template.waitingTable(s = s, loop = loop, table = loop.snapshot().waitingTable(), most = 20)
  @endif
  @if(loop.snapshot().offer() != null)
    @template.advice(s = s, loop = loop, offer = loop.snapshot().offer())
  @endif
  @if(loop.handled() != null)
    !{Decision done = loop.handled();}
    <article class="receipt" aria-label="${s.t("Last handled advice")}">
      <h3>
        ${loop.name()} <a href="/decisions/${done.id()}">#${done.id()}</a>
        @template.outcome(s = s, outcome = done.outcome())
        <span class="quiet">${done.handled().who()}, ${s.recent(done.handled().when())}</span>
      </h3>
      @if(done.outcome() != Outcome.WRITTEN)<p>${s.say(done.reason())}</p>@endif
      @template.writes(s = s, decision = done)
    </article>
  @endif
</div>
