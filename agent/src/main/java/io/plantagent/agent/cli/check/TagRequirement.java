package io.plantagent.agent.cli.check;

import static java.util.Objects.requireNonNullElse;

import io.plantagent.agent.kind.InputDefinition;
import io.plantagent.agent.kind.OutputDefinition;
import io.plantagent.agent.kind.Unit;
import io.plantagent.agent.loop.input.ConditionList;
import io.plantagent.agent.loop.input.ReadingFaults;
import io.plantagent.config.plant.InputSettings;
import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.plant.ScaledTag;
import io.plantagent.config.plant.StatusTagSettings;
import io.plantagent.config.plant.TagAddress;
import io.plantagent.config.text.Message;
import io.plantagent.config.yaml.Range;
import io.plantagent.connectors.ElementAccess;
import io.plantagent.connectors.TagInfo;
import io.plantagent.connectors.TagReading;
import io.plantagent.connectors.TagType;
import io.plantagent.connectors.TagValue;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A tag, and what a loop needs of it.
 *
 * @param setting its place within the loop, such as {@code inputs.flow}
 * @param limits the tag values that it must be able to hold, for a setpoint
 * @param binary whether its number is only ever 0 or 1, so that a Boolean will do
 */
record TagRequirement(
    String setting,
    String server,
    TagAddress node,
    Need need,
    @Nullable Range limits,
    boolean binary) {

  TagRequirement(
      String setting, String server, TagAddress node, Need need, @Nullable Range limits) {
    this(setting, server, node, need, limits, false);
  }

  /** The kinds of use. */
  enum Need {
    INPUT(false, "a number"),
    OPTIONAL_INPUT(false, "a number"),
    MOMENT(false, "a DateTime"),
    SWITCH(false, "a Boolean"),
    ACCEPT(false, "a number"),
    SETPOINT(true, "a number"),
    /** A setpoint whose working value another tag shows. */
    REMOTE_SETPOINT(true, "a number"),
    READBACK(false, "a number"),
    LIMIT(false, "a number"),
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
        case ACCEPT, SETPOINT, REMOTE_SETPOINT, READBACK, LIMIT, FIGURE -> actual.isNumeric();
      };
    }

    /** Whether the loop cannot work while the tag's quality is not Good. */
    boolean needsValue() {
      return this == INPUT
          || this == SWITCH
          || this == SETPOINT
          || this == READBACK
          || this == LIMIT;
    }

    boolean isRead() {
      return !written || this == SETPOINT || this == COUNTER;
    }

    boolean isInput() {
      return this == INPUT || this == OPTIONAL_INPUT || this == MOMENT;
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
        uses.add(
            new TagRequirement(
                "inputs." + input.name(),
                requireNonNullElse(live.server(), loop.server()),
                live.tag().node(),
                need,
                null));
      }
    }
    loop.outputs()
        .forEach(
            (name, output) -> {
              ScaledTag tag = output.tag();
              double low = tag.toTag(output.limits().low());
              double high = tag.toTag(output.limits().high());
              Range limits = new Range(Math.min(low, high), Math.max(low, high));
              boolean apart = !output.workingTag().equals(tag.node());
              uses.add(
                  new TagRequirement(
                      "outputs." + name,
                      loop.server(),
                      tag.node(),
                      apart ? Need.REMOTE_SETPOINT : Need.SETPOINT,
                      limits));
              if (apart) {
                uses.add(
                    new TagRequirement(
                        "outputs." + name + ".readback",
                        loop.server(),
                        output.workingTag(),
                        Need.READBACK,
                        limits));
              }
              add(uses, loop, "outputs." + name + ".advice", output.advice(), Need.FIGURE);
              addConditions(uses, loop, "outputs." + name + ".enable", output.operator().enable());
              add(uses, loop, "outputs." + name + ".low", output.operator().low(), Need.LIMIT);
              add(uses, loop, "outputs." + name + ".high", output.operator().high(), Need.LIMIT);
            });
    for (OutputDefinition output : unit.reportable()) {
      ScaledTag tag = loop.reports().get(output.name());
      if (tag != null) {
        add(
            uses,
            loop,
            "reports." + output.name(),
            tag.node(),
            output.unit().equals(OutputDefinition.TEXT) ? Need.WORDS : Need.FIGURE);
      }
    }
    StatusTagSettings tags = loop.tags();
    addConditions(uses, loop, "permit", tags.permit());
    addConditions(uses, loop, "running", tags.running());
    add(uses, loop, "heartbeat", tags.heartbeat(), Need.COUNTER);
    add(uses, loop, "inControl", tags.inControl(), Need.INDICATOR);
    add(uses, loop, "alarm", tags.alarm(), Need.INDICATOR);
    add(uses, loop, "adviceId", tags.adviceId(), Need.FIGURE);
    add(uses, loop, "accept", tags.accept(), Need.ACCEPT);
    List<String> binaries =
        unit.outputs().stream()
            .filter(OutputDefinition::isBinary)
            .map(OutputDefinition::name)
            .toList();
    return uses.stream()
        .map(
            use ->
                binaries.stream().anyMatch(use::showsOutput)
                    ? new TagRequirement(
                        use.setting, use.server, use.node, use.need, use.limits, true)
                    : use)
        .toList();
  }

  private boolean showsOutput(String name) {
    String output = "outputs." + name;
    return List.of(output, output + ".readback", output + ".advice", "reports." + name)
        .contains(setting);
  }

  private static void addConditions(
      List<TagRequirement> uses, LoopSettings loop, String setting, List<TagAddress> conditions) {
    for (int i = 0; i < conditions.size(); i++) {
      add(
          uses,
          loop,
          conditions.size() == 1 ? setting : setting + "." + (i + 1),
          conditions.get(i),
          Need.SWITCH);
    }
  }

  private static void add(
      List<TagRequirement> uses,
      LoopSettings loop,
      String setting,
      @Nullable TagAddress node,
      Need need) {
    if (node != null) {
      uses.add(new TagRequirement(setting, loop.server(), node, need, null));
    }
  }

  boolean writesElement() {
    return need.written && node.selection().index() != null;
  }

  static Optional<String> problemOf(ElementAccess access) {
    return access == ElementAccess.IGNORED
        ? Optional.of(Message.of("tag.indexRangeIgnored").toString())
        : Optional.empty();
  }

  static Optional<String> warningOf(ElementAccess access) {
    if (access == ElementAccess.NO_VALUE) {
      return Optional.of(
          "its array has no value now, on the server or on one member of its set. The agent writes"
              + " no element there until the array has a value. Then run `check` again.");
    }
    return access == ElementAccess.UNKNOWN
        ? Optional.of(
            "its element cannot be read alone, so `check` cannot show that the server follows"
                + " IndexRange for this array. At the first write, make sure that the other"
                + " elements stay as they are.")
        : Optional.empty();
  }

  /** What is wrong with the tag for this use. {@code whole} is the reading before its selection. */
  Optional<String> problem(Optional<TagInfo> found, TagReading reading, TagReading whole) {
    if (found.isEmpty()) {
      return Optional.of(
          TagSurveyReader.isUnanswered(reading)
              ? reading.status()
              : "not found; `plant-agent browse` lists the tags");
    }
    TagInfo info = found.get();
    boolean good = reading.quality() == TagReading.Quality.GOOD;
    if (!good && whole.quality() == TagReading.Quality.GOOD) {
      return Optional.of(reading.status());
    }
    if (good
        && (reading.value() instanceof TagValue.Array
            || reading.value() instanceof TagValue.Structure)) {
      return Optional.of(
          "wrong type: it must be "
              + need.type
              + ". "
              + (need.written && reading.value() instanceof TagValue.Structure
                  ? "A structure cannot be written"
                  : "It " + ReadingFaults.of(reading)));
    }
    if (need == Need.SWITCH && ReadingFaults.needsComparison(reading)) {
      return Optional.of("it " + ReadingFaults.of(reading) + namesOf(info));
    }
    // A tag of an abstract type shows its type by its value, and a String may hold a number.
    boolean givesNumber =
        !need.written
            && (info.type() == TagType.STRING
                ? !good || reading.number().isPresent()
                : info.type() == TagType.OTHER && reading.number().isPresent());
    if (!need.suits(info.type()) && !givesNumber && !(binary && info.type() == TagType.BOOLEAN)) {
      return Optional.of(
          need.isRead() && !good && info.type() == TagType.OTHER
              ? "its quality is not Good"
              : "wrong type: it must be " + need.type);
    }
    if (need.written && !info.writable()) {
      return Optional.of("not writable by this user");
    }
    if (!info.readable() && need.isRead()) {
      return Optional.of(
          "not readable by this user"
              + (need == Need.SETPOINT ? "; if it is write-only, give the output a readback" : ""));
    }
    if (limits != null
        && need.written
        && (info.type().round(limits.low()).isEmpty()
            || info.type().round(limits.high()).isEmpty())) {
      return Optional.of("its type cannot hold its limits; check the scale");
    }
    if (need.needsValue() && !good) {
      return Optional.of("its quality is not Good");
    }
    return need == Need.SWITCH && ConditionList.truthOf(reading).isEmpty()
        ? Optional.of(
            "it "
                + ConditionList.faultOf(reading)
                + "; use `bit` or `is` to say what makes it true")
        : Optional.empty();
  }

  private static String namesOf(TagInfo info) {
    Map<Long, String> names = info.enumeration();
    return names == null || names.isEmpty()
        ? ""
        : ": " + String.join(", ", new TreeMap<>(names).values());
  }

  /** What may be a slip, although the loop can work with it. */
  Optional<String> warning(Optional<TagInfo> info, TagReading reading, Optional<Range> declared) {
    return need.isInput() && ReadingFaults.needsComparison(reading)
        ? info.filter(found -> found.enumeration() != null)
            .map(
                found ->
                    "it is an enumeration"
                        + namesOf(found)
                        + ". The loop reads its number. Use `is` if the input means true or false.")
        : rangeWarning(declared);
  }

  /** A server may clamp or refuse a value outside the range that it declares. */
  private Optional<String> rangeWarning(Optional<Range> declared) {
    return declared
        .filter(
            range ->
                limits != null
                    && ((float) limits.low() < (float) range.low()
                        || (float) limits.high() > (float) range.high()))
        .map(
            range ->
                "its limits are "
                    + limits
                    + " in the tag's units, and exceed the tag's EURange "
                    + range
                    + ". The server may clamp or refuse such a value. Check limits and scale.");
  }
}
