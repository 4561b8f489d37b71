package io.plantagent.agent.trial;

import io.plantagent.agent.kit.Examples;
import io.plantagent.agent.trial.ScenarioBuilder.Span;
import io.plantagent.config.plant.OutputSettings;
import io.plantagent.config.scenario.TagSpec;
import io.plantagent.config.yaml.Range;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Operators who take single outputs in hand, move them, narrow them and give them back, through
 * tags and at the console. On a healthy plant they choose values that leave the loop an answer.
 */
final class RandomPartialControl {
  private static final String NODE = "nsu=" + TagSpec.NAMESPACE + ";s=";

  /** A choice at the console waits for an agent that is restarting, and a careful person for it. */
  private static final int CONSOLE_SECONDS = 1800;

  /** Longer than a restart, and than the slowest setpoint's ramp. */
  private static final int REST_SECONDS = 900;

  private final ScenarioBuilder builder;
  private final SweptPlant plant;
  private final boolean healthy;

  RandomPartialControl(ScenarioBuilder builder, SweptPlant plant, boolean healthy) {
    this.builder = builder;
    this.plant = plant;
    this.healthy = healthy;
  }

  void draw() {
    if (!healthy) {
      RandomOutputHandling.badDay(builder, plant.swept, this::tagsOf);
      return;
    }
    String output =
        builder.pick(
            plant.loop.outputs().keySet().stream()
                .filter(one -> ordinaryValues(one) != null)
                .toList());
    ordinaryDay(
        new RandomOutputHandling(builder, plant.swept, output, tagsOf(output)),
        Objects.requireNonNull(ordinaryValues(output)));
  }

  /** Where an operator may hold the output, with the others still able to meet the demand. */
  private static @Nullable Range ordinaryValues(String output) {
    return switch (output) {
      case "orp.2", "orp.3" -> new Range(-635, -620);
      case "orp.4" -> new Range(-630, -605);
      case "steam" -> new Range(28, 36);
      case "air" -> new Range(350, 600);
      case "power" -> new Range(69, 71);
      case "feed.pilbara", "feed.newman", "feed.carajas" -> new Range(40, 80);
      default -> null;
    };
  }

  private void ordinaryDay(RandomOutputHandling output, Range usual) {
    int half = builder.trouble / 2;
    int takenFrom = builder.chance(2) ? 0 : half;
    // The simulated block sheds the whole unit when one setpoint is not refreshed.
    if (!builder.hasFault("shedsMode")) {
      int length = builder.between(CONSOLE_SECONDS + REST_SECONDS + 1, half);
      Span span = new Span(takenFrom + builder.between(0, half - length), length);
      output.take(span);
      builder.upTo(
          2,
          () ->
              output.move(
                  builder.between(span.at() + CONSOLE_SECONDS, span.end() - REST_SECONDS),
                  output.valueIn(usual)));
    }
    int length = builder.between(REST_SECONDS, half);
    Span span = new Span(half - takenFrom + builder.between(0, half - length), length);
    double width = usual.high() - usual.low();
    // A furnace needs room to make up for its heat losses.
    double room = plant == SweptPlant.FURNACE ? 5 * width : 0;
    builder.upTo(
        2,
        () ->
            output.narrow(
                span,
                output.valueIn(new Range(usual.low(), usual.low() + width / 2)) - room,
                output.valueIn(new Range(usual.high() - width / 2, usual.high())) + room));
  }

  /** Gives two outputs in three their tags, in the scenario and in the plant file. */
  private RandomOutputHandling.@Nullable OperatorTagNames tagsOf(String name) {
    if (builder.chance(3)) {
      return null;
    }
    OutputSettings rules = Objects.requireNonNull(plant.loop.outputs().get(name));
    String tags = rules.tag().node().identifier() + "Operator.";
    ExampleEdits.tag(builder, tags + "Enable", "type: Boolean, value: true");
    ExampleEdits.tag(builder, tags + "Low", "type: Float, value: " + rules.limits().low());
    ExampleEdits.tag(builder, tags + "High", "type: Float, value: " + rules.limits().high());
    List<String> keys =
        Stream.of("Enable", "Low", "High")
            .map(key -> key.toLowerCase(Locale.ROOT) + ": \"" + NODE + tags + key + "\"")
            .toList();
    String block = "      " + name + ":\n";
    if (Examples.text(plant.file).contains(block)) {
      ExampleEdits.replace(
          builder, plant.file, block, block + String.join("\n", keys).indent(8), "at: 0s");
    } else {
      String limits = "limits: " + rules.limits();
      ExampleEdits.replace(
          builder, plant.file, limits, limits + ", " + String.join(", ", keys), "at: 0s");
    }
    return new RandomOutputHandling.OperatorTagNames(
        tags + "Enable",
        tags + "Low",
        tags + "High",
        (tag, value) -> "tag: " + tag + ", step: {to: " + value + "}");
  }
}
