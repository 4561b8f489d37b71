package io.plantagent.agent.kind.sinter;

import io.plantagent.config.text.TextFormat;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;

/** What a burden engineer asks next, as lines under a plain answer. */
final class SinterRemarks {
  private static final int MOST_LINES = 12;

  private SinterRemarks() {}

  static List<String> of(SinterModel model, BlendDetails details) {
    List<String> lines = new ArrayList<>();
    lines.add(
        details.chemistry().entrySet().stream()
            .map(level -> level.getKey() + " " + TextFormat.number(level.getValue(), 4))
            .collect(
                Collectors.joining(
                    ", ", model.materialsTable().hasIron() ? "Sinter: " : "Blend: ", ".")));
    section(
        lines,
        "Limits that bind, and the saving " + model.tonne() + " for each unit relaxed:",
        details.bindingLimits().stream()
            .map(
                limit ->
                    limit.name()
                        + " ("
                        + (TextFormat.number(limit.value(), 5) + " " + limit.unit())
                            .strip()
                            .replace(" %", "%")
                        + "): "
                        + TextFormat.number(Objects.requireNonNull(limit.shadowPrice()), 4))
            .toList());
    section(
        lines,
        "Left out, and the price below which each comes in:",
        model.materialsTable().names().stream()
            .flatMap(
                name ->
                    details
                        .breakEvenPrice(name)
                        .map(price -> name + ": " + TextFormat.number(price, 5))
                        .stream())
            .toList());
    if (Boolean.FALSE.equals(details.complete())) {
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
