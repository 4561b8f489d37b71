package io.plantagent.agent.kind.sinter;

import io.plantagent.agent.kind.Answer;
import io.plantagent.solvers.sinter.Material;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** An answer as rows, for a spreadsheet and for the report. */
final class SinterTables {
  private SinterTables() {}

  /** The blend, or what stands in its way. */
  static List<List<Object>> of(MaterialsTable materialsTable, Answer answer) {
    return answer.status() == Answer.Status.INFEASIBLE
        ? clash(answer)
        : blend(materialsTable, answer);
  }

  private static List<List<Object>> blend(MaterialsTable materialsTable, Answer answer) {
    List<List<Object>> rows =
        new ArrayList<>(
            List.of(List.of("material", "group", "feed (t/h)", "share (%)", "break-even price")));
    double total = answer.outputs().values().stream().mapToDouble(Double::doubleValue).sum();
    for (Material material : materialsTable.materials()) {
      Double feed = answer.outputs().get(SinterSignalNames.FEED + material.name());
      if (feed != null) {
        Object price = breakEven(answer, material.name()).<Object>map(number -> number).orElse("");
        rows.add(List.of(material.name(), material.group(), feed, 100 * feed / total, price));
      }
    }
    return rows;
  }

  static Optional<Double> breakEven(Answer answer, String material) {
    return answer.details().get("breakEven") instanceof Map<?, ?> prices
            && prices.get(material) instanceof Number price
        ? Optional.of(price.doubleValue())
        : Optional.empty();
  }

  static List<List<Object>> clash(Answer answer) {
    List<List<Object>> rows =
        new ArrayList<>(List.of(List.of("role", "limit", "setting", "value", "unit", "change to")));

    addLimits(rows, "clashes", answer.list("conflict"));
    addLimits(rows, "least change", answer.list("relaxation"));
    addLimits(rows, "or else", answer.list("alternatives"));
    return rows;
  }

  private static void addLimits(List<List<Object>> rows, String role, List<Map<?, ?>> limits) {
    for (Map<?, ?> limit : limits) {
      Stream<Object> cells =
          Stream.of("name", "setting", "value", "unit", "to")
              .map(field -> Objects.<Object>requireNonNullElse(limit.get(field), ""));
      rows.add(Stream.concat(Stream.of(role), cells).toList());
    }
  }
}
