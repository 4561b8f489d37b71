package io.plantagent.agent.kind.sinter;

import io.plantagent.config.yaml.Setting;
import io.plantagent.solvers.sinter.AssayTerm;
import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads a sum or a ratio of assays, and gives it one spelling, such as (CaO+0.7*MgO)/SiO2. */
final class AssayExpression {
  private AssayExpression() {}

  /** With the signs of a Chinese keyboard or a word processor as plain ones. */
  static String plain(String written) {
    return Normalizer.normalize(written, Normalizer.Form.NFKC).replace('×', '*').replace('−', '-');
  }

  /** {@code spelling} gives the table's name for an assay, and records a mistake if it has none. */
  static String read(
      boolean ratio,
      String written,
      Setting setting,
      Predicate<String> isAssay,
      UnaryOperator<String> spelling) {
    String[] sides = plain(written).split("/", -1);
    if (!ratio && sides.length > 1) {
      setting.complain("This is a ratio. Put it under ratios.");
      return written;
    }
    List<String> sums = new ArrayList<>();
    for (String side : sides) {
      List<AssayTerm> terms =
          AssayTerm.parse(side).get(0).stream()
              .flatMap(term -> subtractions(term, isAssay))
              .toList();
      boolean below = !sums.isEmpty();
      // CaO+MgO/SiO2 and CaO/2.8*SiO2 would mean something else in arithmetic.
      boolean needsBrackets = ratio && (terms.size() > 1 || (below && terms.get(0).weight() != 1));
      if ((ratio && sides.length != 2) || (needsBrackets && !side.strip().startsWith("("))) {
        setting.complain(
            "Write a ratio of assays, as CaO/SiO2, (CaO+MgO)/(SiO2+Al2O3) or"
                + " CaO/(2.8*SiO2+1.18*Al2O3).");
        return written;
      }
      if (below && terms.stream().anyMatch(term -> term.weight() <= 0)) {
        setting.complain("Each weight below the stroke must be above 0.");
      }
      String sum =
          terms.stream()
              .map(term -> signed(term.weight()) + spelling.apply(term.assay()))
              .collect(Collectors.joining())
              .replaceFirst("^\\+", "");
      sums.add(needsBrackets ? "(" + sum + ")" : sum);
    }
    return String.join("/", sums);
  }

  /** CaO-SO3 is a difference, unless the table has a column of that name. */
  private static Stream<AssayTerm> subtractions(AssayTerm term, Predicate<String> isAssay) {
    List<String> parts = Stream.of(term.assay().split("-", -1)).map(String::strip).toList();
    if (isAssay.test(term.assay()) || !parts.stream().allMatch(isAssay)) {
      return Stream.of(term);
    }
    return Stream.concat(
        Stream.of(new AssayTerm(term.weight(), parts.get(0))),
        parts.stream().skip(1).map(assay -> new AssayTerm(-1, assay)));
  }

  private static String signed(double weight) {
    return weight == 1
        ? "+"
        : (weight < 0 ? "" : "+")
            + BigDecimal.valueOf(weight).stripTrailingZeros().toPlainString()
            + "*";
  }
}
