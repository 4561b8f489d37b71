package io.plantagent.agent.trial;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.base.Json;
import io.plantagent.agent.base.ProductVersion;
import io.plantagent.agent.score.PlantTimeFormat;
import io.plantagent.agent.score.Score;
import io.plantagent.agent.score.TrialCriteria;
import io.plantagent.agent.score.Verdict;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How a trial went. */
public final class Result {
  final TrialSetup setup;
  final Duration unscored;
  final TrialCriteria criteria;
  final TrialRun run;
  final @Nullable TrialRun baseline;

  private final Map<String, Score> scores;
  private final List<Verdict> verdicts;

  Result(
      TrialSetup setup,
      Duration unscored,
      TrialCriteria criteria,
      TrialRun run,
      @Nullable TrialRun baseline,
      Map<String, Score> scores,
      List<Verdict> verdicts) {
    this.setup = setup;
    this.unscored = unscored;
    this.criteria = criteria;
    this.run = run;
    this.baseline = baseline;
    this.scores = scores;
    this.verdicts = List.copyOf(verdicts);
  }

  public boolean passed() {
    return verdicts.stream().allMatch(Verdict::met);
  }

  /** The referee's comes first, and then the scenario's in their order. */
  public List<Verdict> verdicts() {
    return verdicts;
  }

  public List<Verdict> missed() {
    return verdicts.stream().filter(verdict -> !verdict.met()).toList();
  }

  public List<Score> measures() {
    return List.copyOf(scores.values());
  }

  public Score measure(String name) {
    return requireNonNull(scores.get(name), name);
  }

  /** The measures for a person, under a header row. */
  public List<List<String>> measureRows() {
    int columns = baseline == null ? 2 : 4;
    Stream<List<String>> rows =
        measures().stream()
            .map(s -> List.of(s.name(), s.show(s.agent()), s.show(s.baseline()), s.showChange()));
    return Stream.concat(Stream.of(List.of("Measure", "Agent", "Baseline", "Change")), rows)
        .map(row -> row.subList(0, columns))
        .toList();
  }

  /** One sentence on the whole. */
  public String summary() {
    return "%d of %d expectations met in %s of simulated plant time, with seed %d."
        .formatted(
            verdicts.size() - missed().size(),
            verdicts.size(),
            PlantTimeFormat.show((double) setup.duration().toSeconds()),
            setup.scenario().seed());
  }

  /** A line for each loop. */
  public List<String> loops() {
    return run.activities.values().stream()
        .map(
            activity ->
                "Loop %s: %s; %d setpoint writes."
                    .formatted(
                        activity.loop,
                        activity.decisions().isEmpty()
                            ? "no decisions"
                            : activity.decisions().entrySet().stream()
                                .map(count -> count.getValue() + " " + count.getKey())
                                .collect(Collectors.joining(", ")),
                        activity.setpointWrites))
        .toList();
  }

  /** One object. It holds nothing that differs between two runs of one seed. */
  public String json() {
    Map<String, Object> measures = new LinkedHashMap<>();
    for (Score score : scores.values()) {
      Map<String, @Nullable Object> fields = new LinkedHashMap<>();
      fields.put("unit", score.unit());
      fields.put("agent", finite(score.agent()));
      fields.put("baseline", finite(score.baseline()));
      fields.put("change", finite(score.change()));
      measures.put(score.name(), fields);
    }
    Map<String, Object> loops = new LinkedHashMap<>();
    run.activities.forEach(
        (name, activity) ->
            loops.put(
                name,
                Json.object(
                    "decisions", activity.decisions(),
                    "setpointWrites", activity.setpointWrites,
                    "time", activity.time())));
    return Json.write(
        Json.object(
            "passed",
            passed(),
            "seed",
            setup.scenario().seed(),
            "plantSeconds",
            setup.duration().toSeconds(),
            "unscoredSeconds",
            unscored.toSeconds(),
            "timeScale",
            setup.scenario().timeScale(),
            "expectations",
            verdicts,
            "measures",
            measures,
            "loops",
            loops,
            "fouls",
            run.violations,
            "events",
            run.events,
            "version",
            ProductVersion.CURRENT));
  }

  /** {@code took} is real time. */
  public String junit(String title, Duration took) {
    return JunitXmlReport.of(title, verdicts, summary(), took);
  }

  /** One self-contained page. */
  public String html(String title) {
    return new TrialReportPage(this).html(title);
  }

  private static @Nullable Double finite(double value) {
    return Double.isFinite(value) ? (Double) value : null;
  }
}
