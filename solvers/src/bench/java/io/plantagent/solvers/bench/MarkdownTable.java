package io.plantagent.solvers.bench;

import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Prints a Markdown table, a row at a time. */
final class MarkdownTable {
  MarkdownTable(String title, String... headers) {
    System.out.println("\n" + title + "\n");
    row((Object[]) headers);
    System.out.println("|---".repeat(headers.length) + "|");
  }

  void row(Object... cells) {
    System.out.println(
        Stream.of(cells).map(MarkdownTable::text).collect(Collectors.joining(" | ", "| ", " |")));
  }

  static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }

  static String text(Object cell) {
    if (cell instanceof Double number) {
      double size = Math.abs(number);
      return size == 0 ? "0" : format(size < 0.01 ? "%.1e" : size < 1000 ? "%.4g" : "%.1f", number);
    }
    return cell instanceof Number count ? format("%,d", count.longValue()) : cell.toString();
  }
}
