package io.plantagent.solvers.testbed;

import io.plantagent.solvers.formula.Formula;
import io.plantagent.solvers.formula.FormulaModel;
import io.plantagent.solvers.formula.FormulaProblem;
import io.plantagent.solvers.formula.Objective;
import io.plantagent.solvers.formula.Relation;
import io.plantagent.solvers.formula.Variable;
import io.plantagent.solvers.search.Interval;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The worked cases, and a short way to write others. */
public final class FormulaCases {
  /** The best objective of each worked case. */
  public static final Map<String, Double> CASES =
      new TreeMap<>(
          Map.of(
              "ball-guide",
              0.682487076,
              "steam",
              603.75,
              "rastrigin-shifted",
              0.0,
              "thin-region",
              -6961.81388,
              "equality",
              3.64142829,
              "four-optima",
              0.0));

  private FormulaCases() {}

  /** How far an answer may be from the best: 0.01%, or 1e-4 where the best is zero. */
  public static double tolerance(double best) {
    return best == 0 ? 1e-4 : 1e-4 * Math.abs(best);
  }

  /** A term for each i from 1, with # standing for i. */
  public static String each(int count, String term, String between) {
    return IntStream.rangeClosed(1, count)
        .mapToObj(i -> term.replace("#", Integer.toString(i)))
        .collect(Collectors.joining(between));
  }

  /** Variables read "x 0 1, y -5 5"; objectives "min f" or "max f", parted by semicolons. */
  public static FormulaModel of(String variables, String objectives, String... constraints) {
    return new FormulaModel(
        Stream.of(variables.split(", "))
            .map(text -> text.split(" "))
            .map(
                words ->
                    new Variable(
                        words[0],
                        new Interval(Double.parseDouble(words[1]), Double.parseDouble(words[2]))))
            .toList(),
        Stream.of(objectives.split("; "))
            .map(text -> new Objective(Formula.parse(text.substring(4)), text.startsWith("max")))
            .toList(),
        Stream.of(constraints).map(Relation::parse).toList());
  }

  public static FormulaProblem problem(String variables, String objectives, String... constraints) {
    return new FormulaProblem(of(variables, objectives, constraints), Map.of());
  }

  public static FormulaProblem named(String name) {
    return switch (name) {
      case "ball-guide" ->
          new FormulaProblem(
              of(
                  "alpha 30 90, beta 30 60, phi 0.3 1, p0 40 80",
                  "min 2*k*sqrt(stress*phi) * (2*p0*z + p*(cos(alpha*pi/180)/sin(beta*pi/180) +"
                      + " sin(alpha*pi/180)/cos(beta*pi/180))) / (sin(beta*pi/180) * sqrt(((p0 +"
                      + " p*cos(alpha*pi/180))/sin(beta*pi/180) +"
                      + " p*sin(alpha*pi/180)/(2*cos(beta*pi/180))) / z))"),
              Map.of("p", 50.0, "k", 0.01, "stress", 0.5, "z", 4.0));
      case "steam" ->
          new FormulaProblem(
              of(
                  "steam 0 40, air 100 900",
                  "min price * steam + 0.002 * air^2",
                  "3 * steam + 0.1 * air >= demand"),
              Map.of("price", 21.0, "demand", 95.0));
      case "equality" ->
          problem(
              "a 0 1, b 0 1, c 0 1", "max 3*sqrt(a+0.01) + 2*sqrt(b+0.01) + c", "a + b + c = 1");
      case "thin-region" ->
          problem(
              "x 13 100, y 0 100",
              "min (x-10)^3 + (y-20)^3",
              "(x-5)^2 + (y-5)^2 >= 100",
              "(x-6)^2 + (y-5)^2 <= 82.81");
      case "four-optima" -> problem("x -6 6, y -6 6", "min (x^2+y-11)^2 + (x+y^2-7)^2");
      case "rastrigin-shifted" -> rastrigin(1.243, 1.63, 3.075, 2.514, 1.265, 2.133);
      default -> throw new IllegalArgumentException(name);
    };
  }

  private static FormulaProblem rastrigin(double... centre) {
    StringJoiner variables = new StringJoiner(", ");
    StringJoiner terms = new StringJoiner(" + ", "min ", "");
    for (int i = 0; i < centre.length; i++) {
      variables.add("x" + i + " -5.12 5.12");
      terms.add("Z^2 + 10 - 10*cos(2*pi*Z)".replace("Z", "(x" + i + "-" + centre[i] + ")"));
    }
    return problem(variables.toString(), terms.toString());
  }
}
