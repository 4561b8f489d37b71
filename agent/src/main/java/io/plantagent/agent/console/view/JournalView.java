package io.plantagent.agent.console.view;

import io.plantagent.agent.console.monitor.Alarm;
import io.plantagent.agent.console.monitor.LoopTotals;
import io.plantagent.agent.record.Decision;
import io.plantagent.agent.record.PlantFileEdit;
import io.plantagent.config.text.TextFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * A page of the journal, under the totals.
 *
 * @param filter the form's fields, as they were typed
 * @param older the id before which the next page starts; 0 if there is none
 */
public record JournalView(
    Map<String, String> filter,
    List<Decision> decisions,
    long older,
    int days,
    List<TotalsRow> totals,
    List<Alarm> cleared,
    List<PlantFileEdit> edits) {
  /** A loop's totals, and the setpoints against which its savings count. */
  public record TotalsRow(String loop, LoopTotals totals, Map<String, Double> baseline) {
    public String baselineText() {
      return baseline.entrySet().stream()
          .map(one -> one.getKey() + " " + TextFormat.number(one.getValue(), 5))
          .collect(Collectors.joining(", "));
    }
  }

  public String field(String name) {
    return filter.getOrDefault(name, "");
  }

  /** A link that keeps the filter. */
  public String url(String path, String name, Object value) {
    return PageContext.url(
        path,
        "loop",
        field("loop"),
        "outcome",
        field("outcome"),
        "since",
        field("since"),
        "until",
        field("until"),
        name,
        value);
  }
}
