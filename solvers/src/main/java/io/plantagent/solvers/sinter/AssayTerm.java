package io.plantagent.solvers.sinter;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** One assay of a sum, with its weight, as in 2.8*SiO2. */
public record AssayTerm(double weight, String assay) {
  private static final String NUMBER = "(?:\\d{1,9}(?:\\.\\d{0,15})?|\\.\\d{1,15})";

  /** A minus parts two terms only before a weight, since a name may hold a hyphen. */
  private static final Pattern BETWEEN =
      Pattern.compile("\\+|(?<=[^+])(?=-\\s*" + NUMBER + "\\s*\\*)");

  private static final Pattern WEIGHT_FIRST =
      Pattern.compile("(-?)\\s*(" + NUMBER + ")\\s*\\*(.*)");
  private static final Pattern WEIGHT_LAST = Pattern.compile("([^-]*)\\*\\s*(" + NUMBER + ")");

  /** The terms above the stroke of a limit's subject and, for a ratio, those below it. */
  public static List<List<AssayTerm>> parse(String subject) {
    return Stream.of(subject.split("/", -1))
        .map(sum -> sum.strip().replaceFirst("^\\((.*)\\)$", "$1").strip())
        .map(sum -> Stream.of(BETWEEN.split(sum, -1)).map(term -> of(term.strip())).toList())
        .toList();
  }

  private static AssayTerm of(String term) {
    Matcher first = WEIGHT_FIRST.matcher(term);
    if (first.matches()) {
      return new AssayTerm(
          Double.parseDouble(first.group(1) + first.group(2)), first.group(3).strip());
    }
    Matcher last = WEIGHT_LAST.matcher(term);
    return last.matches()
        ? new AssayTerm(Double.parseDouble(last.group(2)), last.group(1).strip())
        : new AssayTerm(1, term);
  }
}
