package io.plantagent.agent.base;

import io.plantagent.config.text.TextFormat;
import java.util.List;
import java.util.stream.Collectors;

/** CSV that is safe to open in a spreadsheet. */
public final class Csv {
  private Csv() {}

  /** Numbers stay numbers, and all else stays text. */
  public static String line(List<Object> cells) {
    return cells.stream()
        .map(cell -> cell instanceof Number ? cell.toString() : cell(cell.toString()))
        .collect(Collectors.joining(","));
  }

  /** A spreadsheet runs a cell that starts like a formula, unless an apostrophe comes first. */
  public static String cell(String text) {
    String line = TextFormat.oneLine(text);
    String inert = line.matches("(?s)\\s*[=+\\-@＝＋－＠].*") ? "'" + line : line;
    return inert.matches("[\\w.'-]*") ? inert : '"' + inert.replace("\"", "\"\"") + '"';
  }
}
