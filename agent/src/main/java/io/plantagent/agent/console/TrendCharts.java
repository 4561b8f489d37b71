package io.plantagent.agent.console;

import io.plantagent.agent.base.Json;
import io.plantagent.agent.board.Trend;
import io.plantagent.agent.kind.Input;
import io.plantagent.agent.kind.Output;
import io.plantagent.agent.screen.Language;
import io.plantagent.agent.screen.LoopView;
import io.plantagent.agent.screen.TagRow;
import io.plantagent.config.yaml.Range;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A loop's trends as the page's script draws them. Times are seconds since 1970. */
final class TrendCharts {
  private static final int MOST = 48;

  private record Chart(
      String title,
      @Nullable Range band,
      List<@Nullable Double> values,
      List<@Nullable Double> target,
      boolean stepped,
      boolean input) {}

  private TrendCharts() {}

  static Map<String, Object> of(
      LoopView loop, Trend trend, Instant since, Instant now, Language language) {
    List<Trend.Sample> samples = trend.samples(since);
    Function<String, List<@Nullable Double>> series =
        name ->
            samples.stream().<@Nullable Double>map(sample -> sample.values().get(name)).toList();
    List<Chart> charts = new ArrayList<>();
    if (series.apply(Trend.HEADLINE).stream().anyMatch(Objects::nonNull)) {
      String title =
          loop.outlook()
              .headline()
              .map(key -> title(language.say(key.name()), key.unit()))
              .orElse(language.label("Key value"));
      charts.add(
          new Chart(
              title, null, series.apply(Trend.HEADLINE), series.apply(Trend.TARGET), false, false));
    }
    for (TagRow row : loop.setpoints()) {
      charts.add(
          new Chart(
              title(language.label("{1} setpoint", row.name()), row.unit()),
              row.range(),
              series.apply(Trend.SETPOINT + row.name()),
              List.of(),
              true,
              false));
    }
    for (TagRow row : loop.inputs()) {
      if (!row.constant() && !row.unit().equals(Input.EPOCH_SECONDS)) {
        charts.add(
            new Chart(
                title(row.name(), row.unit()),
                row.range(),
                series.apply(Trend.INPUT + row.name()),
                List.of(),
                false,
                true));
      }
    }
    return Json.object(
        "from", seconds(since),
        "to", seconds(now),
        "times", samples.stream().map(sample -> seconds(sample.time())).toList(),
        "marks",
            trend.marks(since).stream()
                .map(
                    mark ->
                        Json.object(
                            "id",
                            mark.id(),
                            "time",
                            seconds(mark.time()),
                            "outcome",
                            mark.outcome()))
                .toList(),
        "charts", charts.stream().limit(MOST).toList());
  }

  private static String title(String name, String unit) {
    return new Output(name, unit, null).label();
  }

  private static double seconds(Instant time) {
    return time.toEpochMilli() / 1e3;
  }
}
