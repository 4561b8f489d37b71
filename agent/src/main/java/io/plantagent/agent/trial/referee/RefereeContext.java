package io.plantagent.agent.trial.referee;

import io.plantagent.config.plant.InputSettings;
import io.plantagent.config.plant.OutputSettings;
import io.plantagent.config.plant.TagAddress;
import io.plantagent.config.scenario.Fault;
import io.plantagent.config.scenario.Status;
import io.plantagent.config.scenario.TagForm;
import io.plantagent.config.yaml.Range;
import io.plantagent.connectors.MemberNames;
import io.plantagent.connectors.TagValue;
import io.plantagent.simulator.plant.Sample;
import io.plantagent.simulator.works.Works;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;
import java.util.function.Function;

/**
 * What the referee of one loop has to go by.
 *
 * @param names the simulator's tag for each of the plant file's node ids
 * @param seconds wall time since the start
 * @param hearing whether the agent is alive, and the plant's changes reach it
 * @param hasShownFalseReading whether the scenario has by now shown a reading that is Good and
 *     false
 * @param namesOn the names on another server, where a node id may mean something else
 */
public record RefereeContext(
    Works works,
    Map<TagAddress, String> names,
    double timeScale,
    DoubleSupplier seconds,
    BooleanSupplier hearing,
    BooleanSupplier hasShownFalseReading,
    Function<String, Map<TagAddress, String>> namesOn) {
  private static final Sample UNKNOWN = new Sample(null, Status.BAD_NODE_ID_UNKNOWN, Instant.EPOCH);

  /** For servers that all show the same tags. */
  public RefereeContext(
      Works works,
      Map<TagAddress, String> names,
      double timeScale,
      DoubleSupplier seconds,
      BooleanSupplier hearing,
      BooleanSupplier hasShownFalseReading) {
    this(works, names, timeScale, seconds, hearing, hasShownFalseReading, server -> names);
  }

  /** The same for the server that an input is on. */
  RefereeContext of(InputSettings.Live input) {
    return input.server() == null
        ? this
        : new RefereeContext(
            works,
            namesOn.apply(input.server()),
            timeScale,
            seconds,
            hearing,
            hasShownFalseReading,
            namesOn);
  }

  double now() {
    return seconds.getAsDouble();
  }

  double inWallSeconds(Duration plantTime) {
    return plantTime.toMillis() / 1e3 / timeScale;
  }

  String name(TagAddress tag) {
    String name = names.get(tag.whole());
    Integer index = tag.selection().index();
    return name == null ? tag.toString() : index == null ? name : name + "[" + index + "]";
  }

  Sample sample(TagAddress tag) {
    String name = names.get(tag.whole());
    Sample whole = name == null ? UNKNOWN : works.read(name);
    return tag.selection().isNone()
        ? whole
        : new Sample(
            SelectedValue.of(whole.value(), tag.selection()), whole.status(), whole.sourceTime());
  }

  /** The control system's own number, whatever a fault shows to the agent. */
  double truth(String tag) {
    return SelectedValue.number(works.get(tag));
  }

  double truth(TagAddress tag) {
    String name = names.get(tag.whole());
    return name == null
        ? Double.NaN
        : SelectedValue.number(SelectedValue.of(works.get(name), tag.selection()));
  }

  double plantSeconds() {
    return now() * timeScale;
  }

  boolean isFaulty(TagAddress tag) {
    return isFaulty(name(tag.whole())) || isFaulty(behind(tag));
  }

  /** Whether any fault of the server's is on the tag. */
  boolean isFaulty(String tag) {
    for (Fault fault : works.faults().active()) {
      if (fault instanceof Fault.OfTag ofTag
          && works.faults().reaches(ofTag, tag)
          && !(fault instanceof Fault.BadUntilSubscribed)) {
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
    String name = names.get(tag.whole());
    Integer decimals = name == null ? null : works.spec(name).decimals();
    return decimals == null ? 0 : Math.pow(10, -decimals);
  }

  /** The name of the tag that an element, a member or a copy shows. Any other tag is its own. */
  String behind(TagAddress tag) {
    String name = names.get(tag.whole());
    TagForm form = name == null ? null : works.spec(name).form();
    for (String member : tag.selection().path()) {
      form =
          form instanceof TagForm.Members all
              ? MemberNames.find(all.members(), member).orElse(null)
              : null;
    }
    Integer index = tag.selection().index();
    if (form instanceof TagForm.Elements all && index != null && index < all.tags().size()) {
      return all.tags().get(index);
    }
    return form instanceof TagForm.Copy copy ? copy.tag() : name(tag);
  }

  /** True where the loop has no such tag. */
  boolean showsTrue(List<TagAddress> conditions) {
    return conditions.stream().allMatch(tag -> shownTruth(tag) == 1);
  }

  boolean showsFalse(List<TagAddress> conditions) {
    return conditions.stream().anyMatch(tag -> shownTruth(tag) == 0);
  }

  boolean showsTrueOrFalse(List<TagAddress> conditions) {
    return conditions.stream()
        .mapToDouble(this::shownTruth)
        .allMatch(truth -> truth == 0 || truth == 1);
  }

  /** An enumeration of more than two values is neither true nor false. */
  private double shownTruth(TagAddress condition) {
    Sample sample = sample(condition);
    return sample.value() instanceof TagValue.Enumerated state && state.names().size() > 2
        ? Double.NaN
        : number(sample);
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
    return sample.status().code() < Status.UNCERTAIN.code()
        ? SelectedValue.number(sample.value())
        : Double.NaN;
  }

  /** Whether a value is in a range, but for the last digit of a Float. */
  static boolean isWithin(double value, Range range) {
    return Math.abs(value - range.clamp(value)) <= 1.2e-7 * Math.abs(value);
  }
}
