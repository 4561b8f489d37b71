package io.plantagent.agent.trial.referee;

import io.plantagent.config.plant.OutputSettings;
import io.plantagent.config.plant.TagAddress;
import io.plantagent.config.scenario.Fault;
import io.plantagent.config.scenario.Status;
import io.plantagent.config.yaml.Range;
import io.plantagent.connectors.TagValue;
import io.plantagent.simulator.plant.Sample;
import io.plantagent.simulator.works.Works;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/**
 * What the referee of one loop has to go by.
 *
 * @param names the simulator's tag for each of the plant file's node ids
 * @param seconds wall time since the start
 * @param hearing whether the agent is alive, and the plant's changes reach it
 * @param hasShownFalseReading whether the scenario has by now shown a reading that is Good and
 *     false
 */
public record RefereeContext(
    Works works,
    Map<TagAddress, String> names,
    double timeScale,
    DoubleSupplier seconds,
    BooleanSupplier hearing,
    BooleanSupplier hasShownFalseReading) {
  private static final Sample UNKNOWN = new Sample(null, Status.BAD_NODE_ID_UNKNOWN, Instant.EPOCH);

  double now() {
    return seconds.getAsDouble();
  }

  double inWallSeconds(Duration plantTime) {
    return plantTime.toMillis() / 1e3 / timeScale;
  }

  String name(TagAddress tag) {
    return names.containsKey(tag) ? names.get(tag) : tag.toString();
  }

  Sample sample(TagAddress tag) {
    String name = names.get(tag);
    return name == null ? UNKNOWN : works.read(name);
  }

  /** The control system's own number, whatever a fault shows to the agent. */
  double truth(String tag) {
    return number(works.get(tag));
  }

  double truth(TagAddress tag) {
    return names.containsKey(tag) ? truth(name(tag)) : Double.NaN;
  }

  double plantSeconds() {
    return now() * timeScale;
  }

  /** Whether any fault of the server's is on the tag. */
  boolean isFaulty(String tag) {
    for (Fault fault : works.faults().active()) {
      if (fault instanceof Fault.OfTag ofTag && ofTag.covers(tag)) {
        return true;
      }
    }
    return false;
  }

  /** The tag's number as the server shows it, or NaN unless it is Good. */
  double shown(TagAddress tag) {
    return number(sample(tag));
  }

  WorkingSetpoint working(OutputSettings output) {
    return new WorkingSetpoint(this, output);
  }

  /** The grid that the tag's ValuePrecision gives; 0 for none. */
  double precisionGrid(TagAddress tag) {
    return 0;
  }

  /** True where the loop has no such tag. */
  boolean showsTrue(List<TagAddress> conditions) {
    return conditions.stream().allMatch(tag -> shown(tag) == 1);
  }

  /** Whether the server answers each request at once, and reports no write as clamped. */
  boolean answersPlainly() {
    return works.faults().active().stream()
        .noneMatch(
            fault ->
                fault instanceof Fault.LateAnswer
                    || fault instanceof Fault.SlowWrite
                    || fault instanceof Fault.SlowRead
                    || (fault instanceof Fault.ClampedWrite clamp && clamp.reported()));
  }

  boolean journalIsUp() {
    return !works.faults().has(Fault.JournalDown.class);
  }

  static double number(Sample sample) {
    return sample.status().code() < Status.UNCERTAIN.code() ? number(sample.value()) : Double.NaN;
  }

  static double number(@Nullable TagValue value) {
    if (value instanceof TagValue.Flag flag) {
      return flag.value() ? 1 : 0;
    }
    if (value instanceof TagValue.Moment moment) {
      return moment.value().toEpochMilli() / 1e3;
    }
    return value instanceof TagValue.Numeric numeric ? numeric.value() : Double.NaN;
  }

  /** Whether a value is in a range, but for the last digit of a Float. */
  static boolean isWithin(double value, Range range) {
    return Math.abs(value - range.clamp(value)) <= 1.2e-7 * Math.abs(value);
  }
}
