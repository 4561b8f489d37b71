package io.plantagent.agent.kind.formula;

import io.plantagent.agent.kind.PlaceholderUnit;
import io.plantagent.agent.kind.ProcessKind;
import io.plantagent.agent.kind.SearchSetup;
import io.plantagent.agent.kind.Unit;
import io.plantagent.config.yaml.NumberParser;
import io.plantagent.config.yaml.Range;
import io.plantagent.config.yaml.Setting;
import io.plantagent.solvers.formula.FormulaException;
import io.plantagent.solvers.formula.FormulaModel;
import io.plantagent.solvers.formula.Objective;
import io.plantagent.solvers.formula.Relation;
import io.plantagent.solvers.formula.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;

/** Reads a unit's variables, objectives and constraints. */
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
    model.allowOnly("variables", "minimize", "maximize", "constraints", "choose");
    List<Variable> variables = variables(model.get("variables"));
    List<Objective> objectives = new ArrayList<>();
    each(model.get("minimize"), Objective::minimize).forEach(objectives::add);
    each(model.get("maximize"), Objective::maximize).forEach(objectives::add);
    List<Relation> constraints = each(model.get("constraints"), Relation::parse);
    if (constraints.size() > FormulaModel.MAX_CONSTRAINTS) {
      model
          .get("constraints")
          .complain("Give at most " + FormulaModel.MAX_CONSTRAINTS + " constraints.");
    }
    if (!model.get("minimize").isPresent() && !model.get("maximize").isPresent()) {
      model.get("minimize").require("Give a formula to minimize or to maximize.");
    } else if (objectives.size() > 2
        || (objectives.isEmpty() && model.mistakes().count() == before)) {
      model.complain("Give one objective, or two for a front.");
    }
    Setting choose = model.get("choose");
    double weight = choose.isPresent() ? choose.parsed(FormulaKind::weight).orElse(0.5) : 0.5;
    if (choose.isPresent() && objectives.size() == 1 && model.mistakes().count() == before) {
      choose.complain(
          "This picks from the front of two objectives, and there is only one. Remove it.");
    }
    return model.mistakes().count() > before || variables.isEmpty() || objectives.isEmpty()
        ? new PlaceholderUnit(NAME)
        : new FormulaUnit(new FormulaModel(variables, objectives, constraints), weight);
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

  private static List<Variable> variables(Setting group) {
    List<Variable> variables = new ArrayList<>();
    Map<String, Setting> entries = group.entries();
    if (group.require("Give each variable's range, such as steam: [0, 40].")
        && group.isMap()
        && (entries.isEmpty() || entries.size() > FormulaModel.MAX_VARIABLES)) {
      group.complain("Give from 1 to " + FormulaModel.MAX_VARIABLES + " variables.");
      return variables;
    }
    entries.forEach(
        (name, setting) -> {
          Range range = setting.range();
          try {
            if (!Double.isNaN(range.low())) {
              variables.add(new Variable(name, SearchSetup.interval(range)));
            }
          } catch (IllegalArgumentException e) {
            setting.complain(e.getMessage() + ".");
          }
        });
    return variables;
  }

  /** One formula or a list of them. */
  private static <T> List<T> each(Setting setting, Function<String, T> parser) {
    List<Setting> items =
        setting.isList() ? setting.items() : setting.isPresent() ? List.of(setting) : List.of();
    return items.stream()
        .flatMap(item -> item.parsed(text -> parse(text, parser, setting.isList())).stream())
        .toList();
  }

  private static <T> T parse(String text, Function<String, T> parser, boolean inList) {
    try {
      return parser.apply(text);
    } catch (FormulaException e) {
      boolean cut =
          inList
              && text.chars().filter(c -> c == '(').count()
                  != text.chars().filter(c -> c == ')').count();
      throw new IllegalArgumentException(
          e.getMessage()
              + (cut ? " In a [list], YAML splits at a comma: put such a formula in quotes." : ""),
          e);
    }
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
