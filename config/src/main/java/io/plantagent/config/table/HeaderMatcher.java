package io.plantagent.config.table;

import java.text.Normalizer;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Compares headers as a reader would. */
final class HeaderMatcher {
  private static final int LONGEST = 200;
  private static final Pattern UNIT =
      Pattern.compile("(?<=\\S)\\s*(?:\\(([^()]*)\\)|\\[([^\\[\\]]*)]|[/,]?\\s*(%))$");
  private static final Pattern GAPS = Pattern.compile("^#|[\\s_-]+");

  private static final Pattern ANY_UNIT = Pattern.compile("%?|[/,]?[(\\[【].*[)\\]】]|/.+");
  private static final Pattern PER_CENT = Pattern.compile("|.*(%|百分|干基).*");

  private HeaderMatcher() {}

  /** Full-width letters and subscripts, as in a pasted SiO2, become plain ones. */
  private static String narrow(String header) {
    String head = header.length() > LONGEST ? header.substring(0, LONGEST) : header;
    return Normalizer.normalize(head, Normalizer.Form.NFKC).strip();
  }

  static String plain(String header) {
    return narrow(header).toLowerCase(Locale.ROOT);
  }

  static String withoutUnit(String header) {
    return UNIT.matcher(narrow(header)).replaceFirst("");
  }

  static String unit(String header) {
    Matcher unit = UNIT.matcher(narrow(header));
    if (!unit.find()) {
      return "";
    }
    return IntStream.rangeClosed(1, 3)
        .mapToObj(unit::group)
        .filter(Objects::nonNull)
        .findFirst()
        .orElse("")
        .strip();
  }

  /** The columns headed exactly {@code name}; failing that, apart from a unit and spaces. */
  static List<Integer> matches(String name, List<String> headers) {
    List<Integer> exact = where(headers, HeaderMatcher::plain, plain(name));
    return exact.isEmpty() ? where(headers, text -> tight(withoutUnit(text)), tight(name)) : exact;
  }

  /**
   * How many of the names match a cell that is no number. It is asked of many rows, so it is quick.
   */
  static int count(Collection<String> names, List<String> cells) {
    Set<String> forms = new HashSet<>();
    for (String cell : cells) {
      if (!cell.isEmpty() && !TableNumberParser.isNumber(cell)) {
        forms.add(plain(cell));
        forms.add(tight(withoutUnit(cell)));
      }
    }
    return (int)
        names.stream()
            .filter(name -> forms.contains(plain(name)) || forms.contains(tight(name)))
            .count();
  }

  /**
   * The columns headed by one of the words, with no unit, with per cent, or if allowed any unit.
   */
  static List<Integer> headedByAny(List<String> words, boolean anyUnit, List<String> headers) {
    return IntStream.range(0, headers.size())
        .filter(
            i -> {
              String header = tight(headers.get(i));
              return words.stream()
                  .filter(header::startsWith)
                  .map(word -> header.substring(word.length()))
                  .anyMatch(
                      unit ->
                          ANY_UNIT.matcher(unit).matches()
                              && (anyUnit || PER_CENT.matcher(unit).matches()));
            })
        .boxed()
        .toList();
  }

  private static String tight(String header) {
    return GAPS.matcher(plain(header)).replaceAll("");
  }

  private static List<Integer> where(
      List<String> headers, Function<String, String> form, String wanted) {
    return IntStream.range(0, headers.size())
        .filter(i -> form.apply(headers.get(i)).equals(wanted))
        .boxed()
        .toList();
  }
}
