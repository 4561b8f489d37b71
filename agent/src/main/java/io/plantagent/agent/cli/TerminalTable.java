package io.plantagent.agent.cli;

import io.plantagent.config.text.TextFormat;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Rows of text in aligned columns. */
final class TerminalTable {
  /** One long cell must not push every other row's columns off the screen. */
  private static final int WIDEST = 72;

  private final List<List<String>> rows = new ArrayList<>();

  void add(String... cells) {
    rows.add(Stream.of(cells).map(TextFormat::oneLine).toList());
  }

  void print(PrintWriter out) {
    Map<Integer, Integer> widths = new HashMap<>();
    rows.forEach(
        row ->
            IntStream.range(0, row.size())
                .forEach(i -> widths.merge(i, Math.min(WIDEST, width(row.get(i))), Math::max)));
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int i = 0; i < row.size(); i++) {
        line.append(row.get(i))
            .append(" ".repeat(2 + Math.max(0, widths.getOrDefault(i, 0) - width(row.get(i)))));
      }
      out.println(line.toString().stripTrailing());
    }
  }

  /** A terminal gives a Chinese character two columns. */
  private static int width(String text) {
    return text.codePoints().map(c -> Character.isIdeographic(c) ? 2 : 1).sum();
  }
}
