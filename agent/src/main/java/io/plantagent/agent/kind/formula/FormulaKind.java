package io.plantagent.agent.kind.formula;

import io.plantagent.agent.kind.PlaceholderUnit;
import io.plantagent.agent.kind.ProcessKind;
import io.plantagent.agent.kind.Unit;
import io.plantagent.config.yaml.NumberParser;
import io.plantagent.config.yaml.Setting;
import io.plantagent.solvers.formula.FormulaModel;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Reads a unit that formulas describe. */
public final class FormulaKind implements ProcessKind {
  static final String NAME = "formula";
  private static final Map<String, Double> CHOICES =
      Map.of("first", 1.0, "second", 0.0, "balanced", 0.5);
  private static final String CHOOSE =
      "Write choose: first, second or balanced, or the first objective's weight from 0 to 1.";

  /** For {@link java.util.ServiceLoader}. */
  public FormulaKind() {}

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public Unit read(Setting model) {
    int before = model.mistakes().count();
    model.require(
        "Give the variables and what to minimize or maximize, or the path of a YAML file that holds"
            + " them.");
    model.allowOnly(
        "variables",
        "constants",
        "define",
        "minimize",
        "maximize",
        "constraints",
        "choose",
        "minSaving",
        "feedback");
    Optional<FormulaModel> read = FormulaModelReader.read(model);
    Optional<FormulaFeedback> feedback =
        read.map(one -> FormulaFeedback.read(model.get("feedback"), one));
    Setting choose = model.get("choose");
    double weight = choose.isPresent() ? choose.parsed(FormulaKind::weight).orElse(0.5) : 0.5;
    if (choose.isPresent() && read.filter(one -> one.objectives().size() == 1).isPresent()) {
      choose.complain(
          "This picks from the front of two objectives, and there is only one. Remove it.");
    }
    Setting least = model.get("minSaving");
    MinSaving minSaving =
        least.isPresent() ? least.parsed(MinSaving::parse).orElse(MinSaving.NONE) : MinSaving.NONE;
    if (minSaving.amount() > 0
        && !minSaving.percent()
        && read.filter(one -> one.objectives().size() == 2).isPresent()) {
      least.complain("The two objectives have no common unit. Give a share of each, such as 2%.");
    } else if (minSaving.amount() > 0 && read.filter(one -> !one.hasIntegers()).isPresent()) {
      least.warn(
          "This holds back changes of integer and binary variables, and the model has none. For"
              + " small moves of other outputs, give them a deadband.");
    }
    return model.mistakes().count() > before || read.isEmpty()
        ? new PlaceholderUnit(NAME)
        : new FormulaUnit(read.get(), weight, minSaving, feedback.orElseThrow());
  }

  @Override
  public Unit readForLoop(Setting model) {
    Unit unit = read(model);
    if (unit instanceof FormulaUnit formula && formula.hasFront()) {
      model
          .get("choose")
          .require(
              "With two objectives, a loop needs a rule for choosing from the front. " + CHOOSE);
    }
    return unit;
  }

  private static double weight(String text) {
    Double named = CHOICES.get(text.strip().toLowerCase(Locale.ROOT));
    double weight =
        named != null ? named : text.matches("[\\d.]+") ? NumberParser.parse(text) : Double.NaN;
    if (!(weight >= 0 && weight <= 1)) {
      throw new IllegalArgumentException(CHOOSE);
    }
    return weight;
  }
}
