package io.plantagent.agent.trial.twin;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.base.Json;
import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kind.Bounds;
import io.plantagent.agent.kind.InputDefinition;
import io.plantagent.agent.kind.ModelJson;
import io.plantagent.agent.kind.ProcessKinds;
import io.plantagent.agent.kind.Question;
import io.plantagent.agent.kind.SolveControl;
import io.plantagent.agent.kind.Unit;
import io.plantagent.agent.runtime.BoundPlantFile;
import io.plantagent.config.plant.InputSettings;
import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.plant.OutputSettings;
import io.plantagent.config.problem.SolverSettings;
import io.plantagent.config.yaml.Mistakes;
import io.plantagent.config.yaml.Range;
import io.plantagent.config.yaml.Setting;
import io.plantagent.simulator.plant.PlantTags;
import io.plantagent.simulator.plant.Sampling;
import io.plantagent.simulator.plant.UsualValue;
import java.time.Duration;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One loop as its twin sees it: the plant file's settings, and what the scenario's {@code twin}
 * adds.
 */
final class TwinLoop {
  private static final Duration USUAL_LAB_DELAY = Duration.ofMinutes(30);

  final LoopSettings settings;
  final Unit unit;

  /**
   * The loop's own model and the true one, with every default filled in and every table written
   * out.
   */
  final Setting model;

  final Setting truth;

  /** Where the true model is written, for its mistakes and for the keys that it leaves out. */
  final Setting writtenTruth;

  /** The plant time from one scheduled decision to the next. */
  final Duration period;

  final boolean isNoisy;
  private final Setting scenario;
  private final TwinValues values;

  TwinLoop(
      BoundPlantFile plant,
      LoopSettings settings,
      Setting scenario,
      TwinValues values,
      boolean isNoisy) {
    this.settings = settings;
    this.scenario = scenario;
    this.values = values;
    this.isNoisy = isNoisy;
    unit = plant.unit(settings.name());
    period = TwinScenario.periodOf(settings, plant.file());
    model = inFull(unit.model());
    Setting given = scenario.get("twin").get("models").get(settings.name());
    writtenTruth = given.isPresent() ? given.inlineOrFile() : settings.model();
    truth = given.isPresent() ? readTruth(writtenTruth) : model;
  }

  /** After a mistake, the loop's own model stands in. */
  private Setting readTruth(Setting written) {
    int before = written.mistakes().count();
    // A furnace's model may be written as `solve` prints it.
    if (unit.kind().equals("furnace") && written.get("gain").isPresent()) {
      return inFull(Map.of("initial", ModelJson.copy(written, "history")));
    }
    Unit read = ProcessKinds.named(unit.kind()).orElseThrow().readForLoop(written);
    return written.mistakes().count() > before ? model : inFull(read.model());
  }

  Setting inFull(Object plainModel) {
    return ModelJson.parse(plainModel, settings.model().file(), new Mistakes());
  }

  String name() {
    return settings.name();
  }

  /** The tag of one of its signals, such as {@code in.flow}. */
  String tag(String signal) {
    return PlantTags.signal(name(), signal);
  }

  /** Whether the scenario has a key such as {@code caster.delays}. */
  boolean scenarioSets(String plant, String key) {
    return scenario.get(plant).get(key).isPresent();
  }

  /** The value that the scenario gives an input, or else the number in the plant file. */
  OptionalDouble given(String input) {
    OptionalDouble given = values.input(settings, input);
    return given.isEmpty()
            && settings.inputs().get(input) instanceof InputSettings.Constant constant
        ? OptionalDouble.of(constant.value())
        : given;
  }

  /** That, or else the middle of its {@code valid}. */
  OptionalDouble known(String input) {
    OptionalDouble given = given(input);
    return given.isPresent() ? given : values.implied(settings, input);
  }

  /** That, or NaN after asking for it. */
  double usual(String input) {
    return known(input)
        .orElseGet(
            () -> {
              settings
                  .source()
                  .get("inputs")
                  .get(input)
                  .complain(
                      "The twin needs a usual value for this input. Give it `valid`, whose middle"
                          + " is then used. Or give the value in a scenario, as in twin: {inputs: {"
                          + name()
                          + "."
                          + input
                          + ": 100}}.");
              return Double.NaN;
            });
  }

  /** An input that wanders by this share of its usual value, and stays inside its {@code valid}. */
  UsualValue wandering(String input, double share, Duration memory) {
    double usual = usual(input);
    InputSettings source = settings.inputs().get(input);
    if (!isNoisy
        || source == null
        || source instanceof InputSettings.Constant
        || (source instanceof InputSettings.Live live && live.tag().node().selection().isTruth())) {
      return UsualValue.still(usual);
    }
    Range valid = source.valid();
    double room =
        valid == null
            ? Double.POSITIVE_INFINITY
            : Math.min(usual - valid.low(), valid.high() - usual);
    return new UsualValue(usual, Math.max(0, Math.min(share * Math.abs(usual), room / 3)), memory);
  }

  Optional<Range> valid(String input) {
    return Optional.ofNullable(settings.inputs().get(input)).map(InputSettings::valid);
  }

  Optional<Range> limits(String output) {
    return Optional.ofNullable(settings.outputs().get(output)).map(OutputSettings::limits);
  }

  /** The fixed setpoint that the scenario gives an output. */
  OptionalDouble setpoint(String output) {
    return values.setpoint(settings, output);
  }

  /** The time within which the plant file expects a new value of each of these inputs. */
  Duration patience(String... inputs) {
    return Stream.of(inputs)
        .flatMap(
            input -> {
              InputSettings source = settings.inputs().get(input);
              Stream<@Nullable Duration> limits =
                  source instanceof InputSettings.Live live
                      ? Stream.of(live.maxAge(), live.frozenAfter())
                      : source instanceof InputSettings.Manual manual
                          ? Stream.ofNullable(manual.maxAge())
                          : Stream.empty();
              return Stream.concat(
                  limits.filter(Objects::nonNull), unit.settingsRules().labTimeout(input).stream());
            })
        .min(Comparator.naturalOrder())
        .orElse(Duration.ofDays(365));
  }

  /**
   * A laboratory that works as often as the plant file expects of these inputs.
   *
   * @param delay null where the model does not say
   */
  Sampling sampling(
      Duration usualPeriod, @Nullable Duration delay, double error, String... inputs) {
    Duration patience = patience(inputs);
    Duration every = Collections.min(List.of(usualPeriod, patience.dividedBy(3)));
    return new Sampling(
        every,
        delay != null ? delay : Collections.min(List.of(USUAL_LAB_DELAY, every.dividedBy(4))),
        error);
  }

  /**
   * False if one of these usual values is missing, or after saying that the model cannot use it.
   */
  boolean canBeSolved(Map<String, Double> usual) {
    List<InputDefinition> refused =
        unit.inputs().stream()
            .filter(input -> usual.containsKey(input.name()))
            .filter(
                input ->
                    Double.isNaN(requireNonNull(usual.get(input.name())))
                        || !input.possible().test(requireNonNull(usual.get(input.name()))))
            .toList();
    refused.stream()
        .filter(input -> !Double.isNaN(requireNonNull(usual.get(input.name()))))
        .forEach(
            input ->
                settings
                    .source()
                    .get("inputs")
                    .get(input.name())
                    .complain(
                        "The twin cannot run on its usual value for this input. "
                            + input.remedy()
                            + " Change `valid`, or give "
                            + name()
                            + "."
                            + input.name()
                            + " under twin.inputs."));
    return refused.isEmpty();
  }

  /** The loop's own answer, from which the plant's fixed setpoints are chosen. */
  Answer solve(Unit solver, Map<String, Double> inputs, @Nullable Long evaluations) {
    return solver.solve(
        new Question(
            inputs,
            Bounds.of(settings),
            Map.of(),
            Map.of(),
            new SolverSettings(SolverSettings.AUTO, 1, null, evaluations, Map.of()),
            new SolveControl(() -> false, progress -> {}, false)));
  }

  /** A measure of one of its signals. */
  Map<String, Object> measure(String statistic, String signal) {
    return Json.object(statistic, tag(signal));
  }

  static double middle(Range range) {
    return range.low() / 2 + range.high() / 2;
  }
}
