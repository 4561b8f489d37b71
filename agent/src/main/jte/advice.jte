@import io.plantagent.agent.loop.LoopSnapshot
@import io.plantagent.agent.record.Decision
@import io.plantagent.agent.console.view.LoopView
@import io.plantagent.agent.console.view.MoveRow
@import io.plantagent.agent.console.view.PageContext
@import java.util.List
@param PageContext s
@param LoopView loop
@param LoopSnapshot.Offer offer
!{Decision advice = offer.decision();}
!{List<String> binding = LoopView.binding(advice);}
<article class="advice" data-id="${advice.id()}" aria-label="${s.t("Advice for {1}", loop.name())}">
  <h3>
    ● ${s.t("Advice for {1}", loop.name())} <a href="/decisions/${advice.id()}">#${advice.id()}</a>
    <span class="left">${s.t("{1} left", s.span(offer.left()))}</span>
    <span class="over">${s.t("No longer open")}</span>
  </h3>
  @if(!advice.moves().isEmpty())
    <table class="moves">
      <tr><th>${s.t("Setpoint")}</th><th class="number">${s.t("Now")}</th><th class="number">${s.t("Proposed")}</th><th></th><th class="number">${s.t("Change")}</th><th class="wide"></th></tr>
      @for(MoveRow row : loop.moves(advice))
        <tr class="${row.move().moves() ? "" : "quiet"}">
          <th scope="row">${row.move().output()}</th>
          <td class="number">${s.number(row.move().from())}</td>
          <td class="number proposed">${s.number(row.move().to())}</td>
          <td class="quiet">${row.unit()}</td>
          <td class="number">${row.change()}</td>
          <td>@template.band(s = s, band = row.band())</td>
        </tr>
      @endfor
    </table>
  @endif
  <dl>
    <dt>${s.t("Why now")}</dt>
    <dd>${s.word(advice.occasion().trigger())}: ${s.say(advice.occasion().why())}</dd>
    <dt>${s.t("Expected")}</dt>
    <dd>${s.say(offer.expected())}</dd>
    <dt>${s.t("Limited by")}</dt>
    <dd>
      @if(offer.shortened())${s.t("The step limit: this is one step of a longer move.")}@endif
      ${binding.isEmpty() && !offer.shortened() ? s.t("No limit") : s.say(String.join(", ", binding.subList(0, Math.min(3, binding.size()))))}
      @if(binding.size() > 3)<a href="/decisions/${advice.id()}">${s.t("and {1} more", binding.size() - 3)}</a>@endif
    </dd>
  </dl>
  @if(s.mayAct())
    <div class="actions">
      <form method="post" action="/accept">
        @template.hidden(s = s)
        <input type="hidden" name="id" value="${advice.id()}">
        <button class="primary">${s.t("Accept")}</button>
      </form>
      <form method="post" action="/reject">
        @template.hidden(s = s)
        <input type="hidden" name="id" value="${advice.id()}">
        <input name="reason" required maxlength="500" autocomplete="off" placeholder="${s.t("Reason to reject")}" aria-label="${s.t("Reason to reject")}">
        <button>${s.t("Reject")}</button>
      </form>
    </div>
  @endif
  <p class="over"><button type="button" class="refresh">${s.t("Show the latest")}</button></p>
</article>
