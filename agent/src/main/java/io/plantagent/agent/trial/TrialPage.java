package io.plantagent.agent.trial;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.chart.Figure;
import io.plantagent.agent.chart.Markup;
import io.plantagent.agent.chart.Plot;
import io.plantagent.agent.report.Page;
import io.plantagent.agent.score.PlantTime;
import io.plantagent.agent.score.Quantity;
import io.plantagent.config.yaml.Durations;
import io.plantagent.config.yaml.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;

/** A trial's report: the verdicts first, then the evidence. */
final class TrialPage {
  private static final String STYLE =
      """
      td { vertical-align: top; overflow-wrap: anywhere; }
      td:first-child, td.number, .events td:nth-child(2) { white-space: nowrap; }
      .missed { color: #b3261e; font-weight: 600; }
      .chart .line { stroke-width: 1.2; }
      """;

  private final Result result;
  private final String timeLabel;
  private final double unitSeconds;

  TrialPage(Result result) {
    this.result = result;
    long hours = result.setup.duration().toHours();
    timeLabel = hours > 72 ? "plant days" : hours > 2 ? "plant hours" : "plant minutes";
    unitSeconds = hours > 72 ? 86_400 : hours > 2 ? 3600 : 60;
  }

  String html(String title) {
    List<Figure> body = new ArrayList<>();
    body.add(new Figure("Expectations", verdicts(), unscored()));
    if (!result.measures().isEmpty()) {
      body.add(new Figure("Measures", measures(), baseline()));
    }
    body.add(
        new Figure(
            "The loops",
            TimeStrip.draw(result, timeLabel, unitSeconds),
            String.join(" ", result.loops())));
    result.run.traces.forEach((quantity, trace) -> body.add(chart(quantity, trace)));
    if (!result.run.fouls.isEmpty()) {
      body.add(
          events(
              "Fouls",
              result.run.fouls.stream()
                  .map(
                      f ->
                          new Event(
                              f.plantSeconds(),
                              f.loop(),
                              "Rule " + f.rule() + ": " + f.what() + "."))
                  .toList()));
    }
    body.add(events("Events", result.run.events));
    String footer =
        "Every figure is simulated, at %s plant seconds a virtual second."
            .formatted(Words.number(result.setup.scenario().timeScale()));
    return new Page(
            title,
            result.passed() ? "passed" : "missed",
            !result.passed(),
            result.summary(),
            body,
            footer)
        .html(STYLE);
  }

  private String unscored() {
    return result.unscored.isZero()
        ? ""
        : "The first " + Durations.format(result.unscored) + " is not scored, but for safety.";
  }

  private String baseline() {
    if (result.baseline == null) {
      return "";
    }
    return "The baseline is the same scenario and seed with "
        + (result.baseline.diaries.isEmpty() ? "no agent." : "another plant file.");
  }

  private Markup verdicts() {
    return Markup.tag("table")
        .with(
            result.verdicts().stream()
                .map(
                    verdict ->
                        Markup.tag("tr", "class", verdict.met() ? "met" : "missed")
                            .with(
                                Markup.tag("td").text(verdict.met() ? "met" : "missed"),
                                Markup.tag("td").text(verdict.expectation()),
                                Markup.tag("td").text(verdict.found())))
                .toList());
  }

  private Markup measures() {
    return Markup.table(result.measureRows().stream().map(List::<Object>copyOf).toList());
  }

  private Figure chart(Quantity quantity, Trace trace) {
    Plot plot = new Plot(timeLabel, quantity.unit().isEmpty() ? "value" : quantity.unit());
    List<Plot.Point> points = trace.points(unitSeconds);
    plot.line("agent", points);
    if (result.baseline != null) {
      List<Plot.Point> usual =
          requireNonNull(result.baseline.traces.get(quantity)).points(unitSeconds);
      if (!usual.equals(points)) {
        plot.line("baseline", usual);
      }
    }
    double end = result.setup.duration().toSeconds() / unitSeconds;
    result
        .card
        .limitOf(quantity)
        .filter(limit -> limit.low() < limit.high())
        .ifPresent(
            limit ->
                DoubleStream.of(limit.low(), limit.high())
                    .filter(Double::isFinite)
                    .forEach(
                        level ->
                            plot.line(
                                "limit " + Words.number(level),
                                List.of(new Plot.Point(0, level), new Plot.Point(end, level)))));
    return new Figure(quantity.label(), plot.draw(), "");
  }

  private static Figure events(String title, List<Event> events) {
    List<List<Object>> rows = new ArrayList<>(List.of(List.of("At", "Loop", "What")));
    events.forEach(
        event ->
            rows.add(List.of(PlantTime.show(event.plantSeconds()), event.loop(), event.what())));
    return new Figure(
        title,
        Markup.tag("div", "class", "events").with(Markup.table(rows)),
        events.size() < Run.MOST_NOTED ? "" : "The list stops at " + Run.MOST_NOTED + ".");
  }
}
