package io.plantagent.solvers.bench;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * One word of the command line: {@code NAME}, {@code NAME:RUNS} or {@code NAME:RUNS:ROW,ROW}.
 *
 * @param runs zero for the benchmark's own number
 * @param rows the rows to print; empty for all
 */
record BenchmarkRequest(String name, int runs, List<String> rows) {
  private static final Pattern WORD = Pattern.compile("([a-z]+)(?::([1-9]\\d{0,4})(?::(.+))?)?");

  static BenchmarkRequest parse(String word) {
    Matcher parts = WORD.matcher(word.toLowerCase(Locale.ROOT));
    if (!parts.matches()) {
      throw new IllegalArgumentException(
          "cannot read "
              + word
              + ": write NAME, NAME:RUNS or NAME:RUNS:ROW,ROW, such as cec:5:F1,F2");
    }
    return new BenchmarkRequest(
        parts.group(1),
        parts.group(2) == null ? 0 : Integer.parseInt(parts.group(2)),
        parts.group(3) == null ? List.of() : List.of(parts.group(3).split(",")));
  }

  int runsOr(int usual) {
    return runs > 0 ? runs : usual;
  }

  /** Whether a row that goes by these names is asked for. */
  boolean wants(String... names) {
    return rows.isEmpty()
        || Stream.of(names)
            .anyMatch(name -> rows.contains(name.toLowerCase(Locale.ROOT).replace(' ', '-')));
  }
}
