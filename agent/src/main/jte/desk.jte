@import io.plantagent.agent.record.Decision
@import io.plantagent.agent.record.Outcome
@import io.plantagent.agent.screen.LoopView
@import io.plantagent.agent.screen.Screen
@param Screen s
@param LoopView loop
<div data-version="${loop.deskVersion()}">
  @if(loop.outlook().waitingTable() != null)
    @template.waitingTable(s = s, loop = loop, table = loop.outlook().waitingTable(), most = 20)
  @endif
  @if(loop.outlook().offer() != null)
    @template.advice(s = s, loop = loop, offer = loop.outlook().offer())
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
