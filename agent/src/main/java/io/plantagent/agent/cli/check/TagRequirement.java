package io.plantagent.agent.cli.check;

import io.plantagent.agent.kind.InputDefinition;
import io.plantagent.agent.kind.OutputDefinition;
import io.plantagent.agent.kind.Unit;
import io.plantagent.config.plant.InputSettings;
import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.plant.ScaledTag;
import io.plantagent.config.plant.StatusTagSettings;
import io.plantagent.config.plant.TagAddress;
import io.plantagent.config.yaml.Range;
import io.plantagent.connectors.TagInfo;
import io.plantagent.connectors.TagReading;
import io.plantagent.connectors.TagType;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A tag, and what a loop needs of it.
 *
 * @param setting its place within the loop, such as {@code inputs.flow}
 * @param limits the tag values that it must be able to hold, for a setpoint
 */
record TagRequirement(String setting, TagAddress node, Need need, @Nullable Range limits) {

  /** The kinds of use. */
  enum Need {
    INPUT(false, "a number"),
    OPTIONAL_INPUT(false, "a number"),
    MOMENT(false, "a DateTime"),
    SWITCH(false, "a Boolean"),
    ACCEPT(false, "a number"),
    SETPOINT(true, "a number"),
    COUNTER(true, "a number"),
    INDICATOR(true, "a Boolean"),
    FIGURE(true, "a number"),
    WORDS(true, "a String");

    final boolean written;
    final String type;

    Need(boolean written, String type) {
      this.written = written;
      this.type = type;
    }

    boolean suits(TagType actual) {
      boolean whole = actual.isNumeric() && actual != TagType.FLOAT && actual != TagType.DOUBLE;
      return switch (this) {
        case MOMENT -> actual == TagType.DATE_TIME || actual.isNumeric();
        case WORDS -> actual == TagType.STRING;
        case SWITCH, INDICATOR -> actual == TagType.BOOLEAN || whole;
        case INPUT, OPTIONAL_INPUT, COUNTER -> actual == TagType.BOOLEAN || actual.isNumeric();
        case ACCEPT, SETPOINT, FIGURE -> actual.isNumeric();
      };
    }

    /** Whether the loop cannot work while the tag's quality is not Good. */
    boolean needsValue() {
      return this == INPUT || this == SWITCH || this == SETPOINT;
    }
  }

  static List<TagRequirement> of(LoopSettings loop, Unit unit) {
    List<TagRequirement> uses = new ArrayList<>();
    for (InputDefinition input : unit.inputsOf(loop)) {
      if (loop.inputs().get(input.name()) instanceof InputSettings.Live live) {
        Need need =
            input.unit().equals(InputDefinition.EPOCH_SECONDS)
                ? Need.MOMENT
                : input.isNeeded() ? Need.INPUT : Need.OPTIONAL_INPUT;
        add(uses, "inputs." + input.name(), live.tag().node(), need);
      }
    }
    loop.outputs()
        .forEach(
            (name, output) -> {
              ScaledTag tag = output.tag();
              uses.add(
                  new TagRequirement(
                      "outputs." + name,
                      tag.node(),
                      Need.SETPOINT,
                      new Range(
                          tag.toTag(output.limits().low()), tag.toTag(output.limits().high()))));
              add(uses, "outputs." + name + ".advice", output.advice(), Need.FIGURE);
            });
    for (OutputDefinition output : unit.outputs()) {
      ScaledTag tag = loop.reports().get(output.name());
      if (tag != null) {
        add(
            uses,
            "reports." + output.name(),
            tag.node(),
            output.unit().equals(OutputDefinition.TEXT) ? Need.WORDS : Need.FIGURE);
      }
    }
    StatusTagSettings tags = loop.tags();
    tags.permit().forEach(tag -> add(uses, "permit", tag, Need.SWITCH));
    tags.running().forEach(tag -> add(uses, "running", tag, Need.SWITCH));
    add(uses, "heartbeat", tags.heartbeat(), Need.COUNTER);
    add(uses, "inControl", tags.inControl(), Need.INDICATOR);
    add(uses, "alarm", tags.alarm(), Need.INDICATOR);
    add(uses, "adviceId", tags.adviceId(), Need.FIGURE);
    add(uses, "accept", tags.accept(), Need.ACCEPT);
    return uses;
  }

  private static void add(
      List<TagRequirement> uses, String setting, @Nullable TagAddress node, Need need) {
    if (node != null) {
      uses.add(new TagRequirement(setting, node, need, null));
    }
  }

  /** What is wrong with the tag for this use. */
  Optional<String> problem(Optional<TagInfo> found, TagReading reading) {
    if (found.isEmpty()) {
      return Optional.of("not found; `plant-agent browse` lists the tags");
    }
    TagInfo info = found.get();
    if (!need.suits(info.type())) {
      return Optional.of("wrong type: it must be " + need.type);
    }
    if (need.written && !info.writable()) {
      return Optional.of("not writable by this user");
    }
    if (!info.readable() && need != Need.FIGURE && need != Need.WORDS && need != Need.INDICATOR) {
      return Optional.of("not readable by this user");
    }
    if (limits != null
        && (info.type().round(limits.low()).isEmpty()
            || info.type().round(limits.high()).isEmpty())) {
      return Optional.of("its type cannot hold its limits; check the scale");
    }
    return need.needsValue() && reading.quality() != TagReading.Quality.GOOD
        ? Optional.of("its quality is not Good")
        : Optional.empty();
  }
}
