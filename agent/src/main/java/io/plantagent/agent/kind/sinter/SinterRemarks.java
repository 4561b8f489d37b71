package io.plantagent.agent.kind.sinter;

import io.plantagent.agent.kind.Answer;
import io.plantagent.config.text.TextFormat;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** What a burden engineer asks next, as lines under a plain answer. */
final class SinterRemarks {
  private static final int MOST_LINES = 12;

  private SinterRemarks() {}

  static List<String> of(SinterModel sinterModel, Answer answer) {
    List<String> lines = new ArrayList<>();
    if (answer.details().get("chemistry") instanceof Map<?, ?> chemistry) {
      lines.add(
          chemistry.keySet().stream()
              .map(
                  name ->
                      name + " " + TextFormat.number(Answer.number(chemistry, name.toString()), 4))
              .collect(Collectors.joining(", ", "Sinter: ", ".")));
    }
    section(
        lines,
        "Limits that bind, and the saving " + sinterModel.tonne() + " for each unit relaxed:",
        answer.list("binding").stream()
            .map(
                limit ->
                    limit.get("name")
                        + " ("
                        + (TextFormat.number(Answer.number(limit, "value"), 5)
                                + " "
                                + limit.get("unit"))
                            .strip()
                            .replace(" %", "%")
                        + "): "
                        + TextFormat.number(Answer.number(limit, "shadowPrice"), 4))
            .toList());
    section(
        lines,
        "Left out, and the price below which each comes in:",
        sinterModel.materialsTable().names().stream()
            .flatMap(
                name ->
                    SinterTables.breakEven(answer, name)
                        .map(price -> name + ": " + TextFormat.number(price, 5))
                        .stream())
            .toList());
    if (Boolean.FALSE.equals(answer.details().get("complete"))) {
      lines.add("The front or the prices were cut short, by the time limit or the cap on work.");
    }
    return lines;
  }

  private static void section(List<String> lines, String heading, List<String> items) {
    if (!items.isEmpty()) {
      lines.add(heading);
      items.stream().limit(MOST_LINES).forEach(item -> lines.add("  " + item));
    }
    if (items.size() > MOST_LINES) {
      lines.add("  and " + (items.size() - MOST_LINES) + " more, which --json and --report give");
    }
  }
}
