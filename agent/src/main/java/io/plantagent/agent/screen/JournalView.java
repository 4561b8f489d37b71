package io.plantagent.agent.screen;

import io.plantagent.agent.board.Alarm;
import io.plantagent.agent.board.Totals;
import io.plantagent.agent.record.Decision;
import io.plantagent.agent.record.Edit;
import io.plantagent.config.yaml.Words;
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
    List<Score> scores,
    List<Alarm> cleared,
    List<Edit> edits) {
  /** A loop's totals, and the setpoints against which its savings count. */
  public record Score(String loop, Totals totals, Map<String, Double> baseline) {
    public String baselineWords() {
      return baseline.entrySet().stream()
          .map(one -> one.getKey() + " " + Words.number(one.getValue(), 5))
          .collect(Collectors.joining(", "));
    }
  }

  public String field(String name) {
    return filter.getOrDefault(name, "");
  }

  /** A link that keeps the filter. */
  public String url(String path, String name, Object value) {
    return Screen.url(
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
