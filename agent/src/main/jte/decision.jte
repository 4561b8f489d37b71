@import io.plantagent.agent.base.Json
@import io.plantagent.agent.console.view.LoopView
@import io.plantagent.agent.console.view.PageContext
@import io.plantagent.agent.console.view.PlantView
@import io.plantagent.agent.kind.Answer
@import io.plantagent.agent.record.Decision
@import io.plantagent.agent.record.DecisionFormatter
@import io.plantagent.agent.record.Outcome
@import io.plantagent.config.text.Message
@import io.plantagent.config.text.TextFormat
@import java.util.Map
@param PageContext context
@param PlantView plant
@param Decision decision
!{var occasion = decision.occasion();}
!{Answer result = decision.result();}
@template.layout(context = context, plant = plant, title = context.label("page.decision", decision.id()), main = @`
<h1>${context.label("page.decision", decision.id())}: @template.outcome(context = context, outcome = decision.outcome())</h1>
<section class="panel">
  <p>${context.say(decision.message())}</p>
  <dl>
    <dt>${context.label("page.loop")}</dt><dd><a href="${PageContext.url("/loop", "name", occasion.loop())}">${occasion.loop()}</a> (${context.word(occasion.mode())})</dd>
    <dt>${context.label("page.time")}</dt><dd>${context.time(occasion.time())}</dd>
    <dt>${context.label("page.trigger")}</dt><dd>${context.word(occasion.trigger())}: ${context.say(occasion.whyMessage())}</dd>
    @if(decision.handled() != null)
      <dt>${decision.outcome() == Outcome.REJECTED ? context.label("page.rejectedBy") : context.label("page.acceptedBy")}</dt>
      <dd>${context.signer(decision.handled())}, ${context.time(decision.handled().when())}</dd>
    @endif
    @if(result != null)
      <dt>${context.label("page.result")}</dt><dd>${context.word(result.status())}: ${context.say(result.message())}</dd>
      <dt>${context.label("page.limitedBy")}</dt><dd>${LoopView.binding(decision).isEmpty() ? context.label("page.noLimit") : context.say(Message.list( LoopView.binding(decision)))}</dd>
      <dt>${context.label("page.solver")}</dt><dd>${context.label("page.solverRun", result.solver(), result.seed(), result.evaluations(), TextFormat.number(result.solveMillis(), 3))}</dd>
    @endif
  </dl>
  @template.writes(context = context, decision = decision)
</section>
<div class="columns">
  @template.numbers(context = context, title = context.label("page.inputs"), values = occasion.inputs())
  @template.numbers(context = context, title = context.label("page.setpointsBefore"), values = occasion.setpoints())
  @template.numbers(context = context, title = context.label("page.bestSetting"), values = result == null ? Map.of() : result.outputs())
</div>
<details class="panel">
  <summary>${context.label("page.wholeRecord")}</summary>
  <pre>${Json.pretty(DecisionFormatter.fields(decision))}</pre>
</details>
`)
