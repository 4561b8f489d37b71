package io.plantagent.config.table;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A row as it was found.
 *
 * @param line counted from 1
 * @param aligned the whole line if it is space-aligned text, whose cells the header decides
 * @param written how many cells delimited text gave it, trailing blanks included; otherwise 0
 */
record RawRow(int line, List<String> cells, @Nullable String aligned, int written) {
  /** A row of delimited text, which shows how many cells its writer meant it to have. */
  static RawRow delimited(int line, List<String> cells) {
    return new RawRow(line, of(line, cells).cells, null, cells.size());
  }

  static RawRow of(int line, List<String> cells) {
    List<String> trimmed = new ArrayList<>(cells.size());
    for (String cell : cells) {
      trimmed.add(trim(cell));
    }
    while (!trimmed.isEmpty() && trimmed.get(trimmed.size() - 1).isEmpty()) {
      trimmed.remove(trimmed.size() - 1);
    }
    return new RawRow(line, trimmed, null, 0);
  }

  private static String trim(String cell) {
    int start = 0;
    int end = cell.length();
    while (start < end && isPadding(cell.charAt(start))) {
      start++;
    }
    while (end > start && isPadding(cell.charAt(end - 1))) {
      end--;
    }
    return cell.substring(start, end);
  }

  private static boolean isPadding(char c) {
    return c <= ' ' || Character.isSpaceChar(c) || c == '\uFEFF' || c == '\u200B';
  }

  String cell(int index) {
    return index < cells.size() ? cells.get(index) : "";
  }

  boolean isTooWide() {
    return cells.size() > TableReader.MOST_COLUMNS;
  }

  /** Nothing but blanks, a ruled line, or the fence that a chat window puts round a table. */
  boolean isBlank() {
    if (cells.size() == 1 && cell(0).startsWith("```")) {
      return true;
    }
    for (String cell : cells) {
      if (!cell.isEmpty()
          && (cell.length() < 3 || !cell.chars().allMatch(c -> "-=+:".indexOf(c) >= 0))) {
        return false;
      }
    }
    return true;
  }

  boolean isComment() {
    return aligned == null
        ? cells.size() == 1 && cell(0).startsWith("#")
        : aligned.startsWith("# ");
  }
}
