package io.plantagent.simulator.caster;

import io.plantagent.config.scenario.Access;
import io.plantagent.config.scenario.DataType;
import io.plantagent.config.scenario.TagSpec;
import io.plantagent.connectors.TagValue;
import io.plantagent.simulator.plant.PlantTags;
import io.plantagent.simulator.plant.SimulatedTag;
import org.jspecify.annotations.Nullable;

/** One machine's tags. Their names are a public contract. */
final class SimulatedMachineTags {
  final SimulatedTag available;
  final SimulatedTag nextHeat;
  final SimulatedTag nextStart;
  final SimulatedTag delay;
  final SimulatedTag back;
  private final SimulatedTag heat;
  private final SimulatedTag since;
  private final SimulatedTag left;
  private final @Nullable SimulatedTag nextName;

  /** {@code machine} is a name such as {@code LF.2}. */
  SimulatedMachineTags(PlantTags tags, String machine, boolean isAvailable) {
    String own = ownName(tags, machine);
    DataType numbers = tags.isTwin() ? DataType.INT64 : DataType.INT32;
    available =
        tags.declare(
            tags.spec(own + ".Available", "in.available." + machine, DataType.BOOLEAN)
                .withDescription("False stops the machine")
                .withValue(isAvailable));
    heat =
        tags.declare(
            tags.spec(own + ".Heat", "in.heat." + machine, numbers)
                .withDescription("The heat on it, or last on it")
                .withAccess(Access.READ));
    since =
        tags.declare(
            seconds(tags, own + ".Since", "in.since." + machine, "When that heat came")
                .withAccess(Access.READ));
    left =
        tags.declare(
            seconds(tags, own + ".Left", "in.left." + machine, "When it left, finished; else 0")
                .withAccess(Access.READ));
    nextHeat =
        tags.declare(
            tags.spec(own + ".NextHeat", "report.next." + machine, numbers)
                .withDescription("The heat to take next, or 0"));
    nextStart =
        tags.declare(
            seconds(
                tags,
                own + ".NextStart",
                "report.start." + machine,
                "The earliest time to take it"));
    back =
        tags.declare(
            seconds(
                tags,
                own + ".Back",
                "in.back." + machine,
                "When it is expected back after a stop"));
    delay =
        tags.declare(
            tags.spec(own + ".Delay", "delay." + machine, DataType.DOUBLE)
                .withUnit("min")
                .withDescription("Makes the heat on it, or the next, this much late"));
    nextName =
        tags.isTwin()
            ? tags.declare(
                tags.spec(own + ".NextName", "report.nextName." + machine, DataType.STRING))
            : null;
  }

  static String ownName(PlantTags tags, String machine) {
    return tags.isTwin() ? machine : machine.replace(".", "");
  }

  void show(long number, double sinceClock, double leftClock) {
    heat.publish((double) number);
    since.publish(sinceClock);
    left.publish(leftClock);
  }

  /** The name of the heat to take next; empty for none. */
  String nextName() {
    return nextName != null && nextName.value() instanceof TagValue.Text text ? text.value() : "";
  }

  static TagSpec seconds(PlantTags tags, String own, String inTwin, String description) {
    return tags.spec(own, inTwin, DataType.DOUBLE).withUnit("s").withDescription(description);
  }
}
