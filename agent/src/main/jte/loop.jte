@import io.plantagent.agent.kind.InputDefinition
@import io.plantagent.agent.kind.OutputDefinition
@import io.plantagent.agent.console.view.LoopView
@import io.plantagent.agent.console.view.PlantView
@import io.plantagent.agent.console.view.PageContext
@import io.plantagent.agent.console.view.TagRow
@param PageContext s
@param PlantView plant
@param LoopView loop
@template.layout(s = s, plant = plant, title = loop.name(), page = "loop", loop = loop.name(), main = @`
<script defer src="/assets/uPlot.iife.min.js"></script>
<script defer src="/assets/trends.js"></script>
<h1 class="unseen">${loop.name()}</h1>
<div class="side">
  <section class="panel">
    <div id="tile-${loop.place()}">@template.tile(s = s, loop = loop)</div>
    <div id="modes">@template.modes(s = s, loop = loop)</div>
    <div id="desk-${loop.place()}" class="desk">@template.desk(s = s, loop = loop)</div>
  </section>
  <section class="panel" id="tags">@template.tags(s = s, loop = loop)</section>
</div>
<div class="rest">
  <section class="panel">
    <div class="title">
      <h2>${s.t("Trends")}</h2>
      <select id="span" aria-label="${s.t("Time span")}">
        <option value="15">${s.t("15 minutes")}</option>
        <option value="120">${s.t("2 hours")}</option>
        <option value="480">${s.t("8 hours")}</option>
        <option value="1440">${s.t("24 hours")}</option>
      </select>
    </div>
    <div id="trends" class="trends" data-url="${PageContext.url("/loop/trends", "name", loop.name())}"></div>
    <details open="${loop.inputs().size() <= 4}">
      <summary>${s.t("Trends of the inputs")}</summary>
      <div id="input-trends" class="trends"></div>
    </details>
    <p class="quiet">${s.t("The grey band is the limits, and a dashed line the target. Decisions: ■ written, ○ advised or logged, ▲ held or failed.")}</p>
  </section>
  <section class="panel figures" hx-get="${PageContext.url("/loop/pictures", "name", loop.name())}" hx-trigger="load, every 10s"></section>
  <section class="panel">
    <h2>${s.t("What if")}</h2>
    <p class="quiet">${s.t("Solves with other inputs, and writes nothing. An empty field takes the present value.")}</p>
    <form class="fields" id="what-if" action="/loop/what-if" hx-get="/loop/what-if" hx-target="#answer" hx-sync="this:drop">
      <input type="hidden" name="name" value="${loop.name()}">
      @for(TagRow row : loop.inputs())
        @if(!row.unit().equals(InputDefinition.EPOCH_SECONDS))
          <label>${new OutputDefinition(row.name(), row.unit(), null).label()}
            <input name="input.${row.name()}" inputmode="decimal" autocomplete="off" placeholder="${row.value() == null ? "" : s.number(row.value())}">
          </label>
        @endif
      @endfor
      <button>${s.t("Solve")}</button>
    </form>
    <div id="answer" class="figures" aria-live="polite"></div>
  </section>
  <section class="panel">
    <div class="title">
      <h2>${s.t("Latest decisions")}</h2>
      <a href="${PageContext.url("/journal", "loop", loop.name())}">${s.t("Journal")}</a>
    </div>
    <div hx-get="${PageContext.url("/loop/history", "name", loop.name())}" hx-trigger="load, every 5s"></div>
  </section>
</div>
`)
