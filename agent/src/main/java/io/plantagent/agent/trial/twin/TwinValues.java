package io.plantagent.agent.trial.twin;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.runtime.BoundPlantFile;
import io.plantagent.config.historian.TimeSeries;
import io.plantagent.config.historian.WantedSeries;
import io.plantagent.config.plant.InputSettings;
import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.plant.PlantFile;
import io.plantagent.config.plant.ScaledTag;
import io.plantagent.config.plant.ServerSettings;
import io.plantagent.config.scenario.Disturbance;
import io.plantagent.config.scenario.Levels;
import io.plantagent.config.text.TextFormat;
import io.plantagent.config.yaml.Range;
import io.plantagent.config.yaml.Setting;
import io.plantagent.simulator.plant.PlantTags;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A scenario's {@code twin.inputs} and {@code twin.setpoints}, and what the plant file implies
 * where they are silent.
 */
final class TwinValues {
  private record Signal(String loop, String name) {}

  private record Given(double value, Setting place) {}

  /** The recorded values of inputs, to be played beside the scenario's own disturbances. */
  final List<Disturbance> exports = new ArrayList<>();

  private final PlantFile plant;
  private final Setting twin;
  private final Map<Signal, Given> inputs = new LinkedHashMap<>();
  private final Map<Signal, Given> setpoints = new LinkedHashMap<>();
  private final Set<Setting> used = new HashSet<>();

  TwinValues(BoundPlantFile bound, Setting twin) {
    plant = bound.file();
    this.twin = twin;
    Map<String, Signal> inputNames = new LinkedHashMap<>();
    Map<String, Signal> outputNames = new LinkedHashMap<>();
    for (String loop : plant.loops().keySet()) {
      bound
          .unit(loop)
          .inputs()
          .forEach(
              input -> inputNames.put(loop + "." + input.name(), new Signal(loop, input.name())));
      bound.unit(loop).outputs().stream()
          .filter(
              output ->
                  requireNonNull(plant.loops().get(loop)).outputs().containsKey(output.name()))
          .forEach(
              output ->
                  outputNames.put(loop + "." + output.name(), new Signal(loop, output.name())));
    }
    twin.get("inputs")
        .entries()
        .forEach(
            (key, value) -> {
              if (!plant.loops().containsKey(key)) {
                named(key, ".in.", inputNames, value).ifPresent(signal -> read(signal, key, value));
              }
            });
    twin.get("setpoints")
        .entries()
        .forEach(
            (key, value) ->
                named(key, ".out.", outputNames, value)
                    .ifPresent(
                        signal ->
                            Levels.read(value)
                                .ifPresent(level -> addSetpoint(signal, new Given(level, value)))));
  }

  private void addSetpoint(Signal signal, Given given) {
    setpoints.put(signal, given);
    Range limits = requireNonNull(loopOf(signal.loop).outputs().get(signal.name)).limits();
    if (!limits.contains(given.value) && given.value != 0) {
      given.place.warn(
          "This is outside the output's `limits` of "
              + limits
              + ". Give it in the loop's units, and not in the tag's.");
    }
  }

  /** A tag's own name, such as {@code purification.in.flow}, will do too. */
  private static Optional<Signal> named(
      String key, String infix, Map<String, Signal> names, Setting value) {
    Signal signal = names.getOrDefault(key, names.get(key.replaceFirst(Pattern.quote(infix), ".")));
    if (signal == null) {
      value.complain(
          "Name a loop and one of its "
              + (infix.equals(".in.") ? "inputs. " : "outputs. ")
              + TextFormat.suggest(key, names.keySet()));
    }
    return Optional.ofNullable(signal);
  }

  private void read(Signal signal, String key, Setting value) {
    if (value.isMap()
        || (!value.isList() && value.text("").matches("(?is).*\\.(csv|tsv|txt|xlsx)\\s*"))) {
      follow(
          key,
          signal.loop,
          new WantedSeries(WantedSeries.Use.STATES, List.of(signal.name), List.of(), List.of()));
    } else {
      Levels.read(value).ifPresent(level -> inputs.put(signal, new Given(level, value)));
      Range valid =
          Optional.ofNullable(loopOf(signal.loop).inputs().get(signal.name))
              .map(InputSettings::valid)
              .orElse(null);
      if (valid != null
          && inputs.containsKey(signal)
          && !valid.contains(inputs.get(signal).value)) {
        value.warn(
            "This is outside the input's `valid` of " + valid + ", so the loop will not use it.");
      }
    }
  }

  /**
   * Reads the export that is given for a whole loop, if there is one. Any of these inputs may have
   * a column.
   */
  void followExport(String loop, List<String> free) {
    Setting export = twin.get("inputs").get(loop);
    int before = exports.size();
    int mistakes = export.mistakes().count();
    if (export.isPresent()) {
      follow(
          loop,
          loop,
          new WantedSeries(
              WantedSeries.Use.STATES,
              List.of(),
              free.stream().filter(name -> !inputs.containsKey(new Signal(loop, name))).toList(),
              List.of()));
      if (exports.size() == before && export.mistakes().count() == mistakes) {
        export.complain(
            "The export has no values of an input that the twin can follow: "
                + String.join(", ", free)
                + ". Name them under `columns`.");
      }
    }
  }

  /** An export holds the tags' own values. The first of each stands from the start. */
  private void follow(String key, String loop, WantedSeries wanted) {
    Setting place = twin.get("inputs").get(key);
    if (place.isMap()) {
      place.allowOnly(Stream.concat(Stream.of("export"), TimeSeries.KEYS.stream()).toList());
    }
    TimeSeries.read(
            place.isMap() ? place : twin.get("inputs"), place.isMap() ? "export" : key, wanted)
        .ifPresent(
            rows -> {
              for (String name :
                  Stream.concat(wanted.required().stream(), wanted.optional().stream())
                      .filter(rows::has)
                      .toList()) {
                DoubleUnaryOperator toOurs =
                    loopOf(loop).inputs().get(name) instanceof InputSettings.Live live
                        ? live.tag()::toOurs
                        : value -> value;
                List<Disturbance.Point> points =
                    IntStream.range(0, rows.size())
                        .filter(row -> !Double.isNaN(rows.reading(name, row)))
                        .mapToObj(
                            row ->
                                new Disturbance.Point(
                                    Duration.ofMillis(
                                        Math.round((rows.seconds(row) - rows.seconds(0)) * 1e3)),
                                    toOurs.applyAsDouble(rows.reading(name, row))))
                        .toList();
                if (!points.isEmpty()) {
                  inputs.put(new Signal(loop, name), new Given(points.get(0).value(), place));
                  exports.add(
                      new Disturbance(
                          PlantTags.signal(loop, "in." + name),
                          new Disturbance.Series(points),
                          Duration.ZERO,
                          null));
                }
              }
            });
  }

  /** The value that is given for an input, or for another input on the same node. */
  OptionalDouble input(LoopSettings loop, String name) {
    Given own = inputs.get(new Signal(loop.name(), name));
    if (own != null) {
      used.add(own.place);
      return OptionalDouble.of(own.value);
    }
    for (Map.Entry<Signal, Given> other : inputs.entrySet()) {
      LoopSettings otherLoop = loopOf(other.getKey().loop);
      if (loop.inputs().get(name) instanceof InputSettings.Live live
          && otherLoop.inputs().get(other.getKey().name) instanceof InputSettings.Live sharer
          && isSameNode(loop, live, serverOf(otherLoop, sharer), sharer.tag())) {
        return OptionalDouble.of(live.tag().toOurs(sharer.tag().toTag(other.getValue().value)));
      }
    }
    return OptionalDouble.empty();
  }

  /** The middle of what every use of the input's node allows. A condition is usually true. */
  OptionalDouble implied(LoopSettings loop, String name) {
    InputSettings input = loop.inputs().get(name);
    List<Range> allowed = new ArrayList<>();
    Optional.ofNullable(input).map(InputSettings::valid).ifPresent(allowed::add);
    if (input instanceof InputSettings.Live live) {
      if (live.tag().node().selection().isTruth()) {
        return OptionalDouble.of(live.tag().toOurs(1));
      }
      BiConsumer<ScaledTag, Range> allow =
          (tag, range) -> {
            double one = live.tag().toOurs(tag.toTag(range.low()));
            double other = live.tag().toOurs(tag.toTag(range.high()));
            allowed.add(new Range(Math.min(one, other), Math.max(one, other)));
          };
      for (LoopSettings other : plant.loops().values()) {
        for (InputSettings candidate : other.inputs().values()) {
          if (candidate instanceof InputSettings.Live sharer
              && !sharer.equals(live)
              && sharer.valid() != null
              && isSameNode(loop, live, serverOf(other, sharer), sharer.tag())) {
            allow.accept(sharer.tag(), sharer.valid());
          }
        }
        other.outputs().values().stream()
            .filter(output -> isSameNode(loop, live, other.server(), output.tag()))
            .forEach(output -> allow.accept(output.tag(), output.limits()));
      }
    }
    return allowed.stream().reduce((one, other) -> one.overlap(other).orElse(one)).stream()
        .mapToDouble(TwinLoop::middle)
        .findFirst();
  }

  OptionalDouble setpoint(LoopSettings loop, String output) {
    Given given = setpoints.get(new Signal(loop.name(), output));
    return given == null ? OptionalDouble.empty() : OptionalDouble.of(given.value);
  }

  /** A value that no physics took would be ignored in silence. */
  void refuseUnused() {
    inputs.values().stream()
        .map(Given::place)
        .distinct()
        .filter(place -> !used.contains(place))
        .forEach(
            place ->
                place.complain(
                    "The twin works this input out itself. Remove it, or move it with a"
                        + " disturbance."));
  }

  private boolean isSameNode(
      LoopSettings loop, InputSettings.Live live, String server, ScaledTag tag) {
    return live.tag().node().equals(tag.node())
        && ServerSettings.isSamePlant(
            requireNonNull(plant.servers().get(serverOf(loop, live))).identity(),
            requireNonNull(plant.servers().get(server)).identity());
  }

  static String serverOf(LoopSettings loop, InputSettings.Live input) {
    return Objects.requireNonNullElse(input.server(), loop.server());
  }

  private LoopSettings loopOf(String name) {
    return requireNonNull(plant.loops().get(name));
  }
}
