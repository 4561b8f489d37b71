@import io.plantagent.agent.base.Json
@import io.plantagent.agent.kind.Answer
@import io.plantagent.agent.record.Decision
@import io.plantagent.agent.record.DecisionFormatter
@import io.plantagent.agent.record.Outcome
@import io.plantagent.agent.console.view.LoopView
@import io.plantagent.agent.console.view.PlantView
@import io.plantagent.agent.console.view.PageContext
@import io.plantagent.config.text.TextFormat
@import java.util.Map
@param PageContext s
@param PlantView plant
@param Decision decision
!{var occasion = decision.occasion();}
!{Answer result = decision.result();}
@template.layout(s = s, plant = plant, title = s.t("Decision #{1}", decision.id()), main = @`
<h1>${s.t("Decision #{1}", decision.id())}: @template.outcome(s = s, outcome = decision.outcome())</h1>
<section class="panel">
  <p>${s.say(decision.reason())}</p>
  <dl>
    <dt>${s.t("Loop")}</dt><dd><a href="${PageContext.url("/loop", "name", occasion.loop())}">${occasion.loop()}</a> (${s.word(occasion.mode())})</dd>
    <dt>${s.t("Time")}</dt><dd>${s.time(occasion.time())}</dd>
    <dt>${s.t("Trigger")}</dt><dd>${s.word(occasion.trigger())}: ${s.say(occasion.why())}</dd>
    @if(decision.handled() != null)
      <dt>${decision.outcome() == Outcome.REJECTED ? s.t("Rejected by") : s.t("Accepted by")}</dt>
      <dd>${decision.handled().who()}, ${s.time(decision.handled().when())}</dd>
    @endif
    @if(result != null)
      <dt>${s.t("Result")}</dt><dd>${s.word(result.status())}: ${s.say(result.reason())}</dd>
      <dt>${s.t("Limited by")}</dt><dd>${LoopView.binding(decision).isEmpty() ? s.t("No limit") : s.say(String.join(", ", LoopView.binding(decision)))}</dd>
      <dt>${s.t("Solver")}</dt><dd>${s.t("{1}, seed {2}, {3} evaluations in {4} ms", result.solver(), result.seed(), result.evaluations(), TextFormat.number(result.solveMillis(), 3))}</dd>
    @endif
  </dl>
  @template.writes(s = s, decision = decision)
</section>
<div class="columns">
  @template.numbers(s = s, title = s.t("Inputs"), values = occasion.inputs())
  @template.numbers(s = s, title = s.t("Setpoints before"), values = occasion.setpoints())
  @template.numbers(s = s, title = s.t("Best setting"), values = result == null ? Map.of() : result.outputs())
</div>
<details class="panel">
  <summary>${s.t("The whole record")}</summary>
  <pre>${Json.pretty(DecisionFormatter.fields(decision))}</pre>
</details>
`)
