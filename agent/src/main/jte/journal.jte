@import io.plantagent.agent.console.monitor.Alarm
@import io.plantagent.agent.console.monitor.LoopTotals
@import io.plantagent.agent.record.PlantFileEdit
@import io.plantagent.agent.record.Outcome
@import io.plantagent.agent.console.view.JournalView
@import io.plantagent.agent.console.view.LoopView
@import io.plantagent.agent.console.view.PlantView
@import io.plantagent.agent.console.view.PageContext
@import io.plantagent.config.text.TextFormat
@import java.time.Duration
@import java.util.List
@param PageContext s
@param PlantView plant
@param JournalView journal
@template.layout(s = s, plant = plant, title = s.t("Journal"), page = "journal", main = @`
<h1>${s.t("Journal")}</h1>
<section class="panel">
  <div class="title">
    <h2>${s.t("Totals")}</h2>
    @for(int days : List.of(1, 7, 30, 365))
      <a href="${journal.url("/journal", "days", days)}" aria-current="${days == journal.days() ? "true" : null}">${days == 1 ? s.t("Today") : s.t("{1} days", days)}</a>
    @endfor
  </div>
  <div class="scroll">
  <table>
    <tr>
      <th>${s.t("Loop")}</th><th class="number">${s.t("Time in auto")}</th><th class="number">${s.t("Advice accepted")}</th>
      <th class="number">${s.t("Estimated savings")}</th><th class="wide">${s.t("Baseline")}</th>
    </tr>
    @for(JournalView.Score score : journal.scores())
      !{LoopTotals totals = score.totals();}
      <tr>
        <th scope="row"><a href="${PageContext.url("/loop", "name", score.loop())}">${score.loop()}</a></th>
        <td class="number">${s.span(Duration.ofSeconds((long) totals.autoSeconds()))} (${s.percent(totals.autoSeconds(), totals.seconds())})</td>
        <td class="number">${s.t("{1} of {2}", totals.accepted(), totals.advice())} (${s.percent((double) totals.accepted(), (double) totals.advice())})</td>
        <td class="number">${totals.unit().isEmpty() ? s.t("no estimate") : TextFormat.number(totals.saved(), 3) + " " + s.say(totals.unit())}</td>
        <td class="wrap quiet">${totals.unit().isEmpty() ? "" : score.baselineWords()}</td>
      </tr>
    @endfor
  </table>
  </div>
  <p class="quiet">${s.t("Savings are the model's estimate, not a measurement. The baseline is each setpoint left where the plant last set it, on the same inputs, whether or not that would have met the target.")}</p>
</section>
<section class="panel">
  <form class="fields" action="/journal">
    <label>${s.t("Loop")}
      <select name="loop">
        <option value="">${s.t("All")}</option>
        @for(LoopView loop : plant.loops())
          <option value="${loop.name()}" selected="${loop.name().equals(journal.field("loop"))}">${loop.name()}</option>
        @endfor
      </select>
    </label>
    <label>${s.t("Outcome")}
      <select name="outcome">
        <option value="">${s.t("All")}</option>
        @for(Outcome outcome : Outcome.values())
          <option value="${outcome.toString()}" selected="${outcome.toString().equals(journal.field("outcome"))}">${s.word(outcome)}</option>
        @endfor
      </select>
    </label>
    <label>${s.t("From")} <input type="datetime-local" name="since" value="${journal.field("since")}"></label>
    <label>${s.t("Until")} <input type="datetime-local" name="until" value="${journal.field("until")}"></label>
    <button>${s.t("Show")}</button>
    <a class="button" href="${journal.url("/journal.csv", "before", "")}">${s.t("Download CSV")}</a>
  </form>
  @template.decisions(s = s, decisions = journal.decisions(), named = true)
  <div class="actions">
    <a class="button" href="${journal.url("/journal", "before", "")}">${s.t("Newest")}</a>
    @if(journal.older() > 0)<a class="button" id="older" href="${journal.url("/journal", "before", journal.older())}">${s.t("Older")}</a>@endif
  </div>
</section>
@if(!journal.edits().isEmpty())
  <section class="panel" id="edits">
    <h2>${s.t("Edits of the plant file")}</h2>
    <div class="scroll">
    <table>
      @for(PlantFileEdit edit : journal.edits())
        <tr>
          <td>${s.time(edit.by().when())}</td><td>${s.say(edit.by().who())}</td>
          <td class="wide wrap">@for(var change : edit.summary())<div>${s.say(change.toString())}</div>@endfor</td>
        </tr>
      @endfor
    </table>
    </div>
  </section>
@endif
@if(!journal.cleared().isEmpty())
  <section class="panel">
    <h2>${s.t("Alarms cleared since the agent started")}</h2>
    <div class="scroll">
    <table>
      <tr><th>${s.t("Raised")}</th><th>${s.t("Cleared")}</th><th>${s.t("Loop")}</th><th class="wide">${s.t("Reason")}</th></tr>
      @for(Alarm alarm : journal.cleared())
        <tr><td>${s.time(alarm.raised())}</td><td>${s.recent(alarm.cleared())}</td><td>${alarm.loop()}</td><td class="wrap">${s.say(alarm.words())}</td></tr>
      @endfor
    </table>
    </div>
  </section>
@endif
`)
