package io.plantagent.agent.trial.referee;

import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.plant.OutputSettings;
import java.util.HashSet;
import java.util.Set;

/** Rules 3 and 4, on the numbers that the server shows and is sent. */
final class SetpointLimitCheck {
  private static final double DIGITS = 1e-9;

  private final RefereeContext context;
  private final Set<String> wholeNumberTags = new HashSet<>();

  SetpointLimitCheck(RefereeContext context) {
    this.context = context;
    context.works().tags().stream()
        .filter(tag -> !tag.type().holds(Double.NaN))
        .forEach(tag -> wholeNumberTags.add(tag.name()));
  }

  /** Judges one setpoint's move. Both values are in the tag's units. */
  void checkMove(
      LoopSettings loop, OutputSettings output, double from, double to, ViolationLog log) {
    if (!mayGoTo(output, to)) {
      log.report(3, "outside its limits");
    }
    if (!loop.outputs().values().stream()
        .allMatch(each -> mayStandAt(each, context.shown(each.tag().node())))) {
      log.report(3, "while a setpoint was unreadable, or stood outside its limits");
    }
    if (!mayStep(output, from, to, wholeNumberTags.contains(context.name(output.tag().node())))) {
      log.report(4, "in a step longer than maxStep");
    }
  }

  static double ours(OutputSettings output, double tagValue) {
    return tagValue * output.tag().scale() + output.tag().offset();
  }

  /** Whether a value that a tag shows is within its tolerance of another. */
  static boolean confirms(OutputSettings output, double sentTag, double shownTag) {
    return (float) sentTag == (float) shownTag
        || Math.abs(sentTag - shownTag)
            <= output.tolerance() / Math.abs(output.tag().scale()) + Math.ulp((float) shownTag);
  }

  /** A person's value may be a Float's last digit outside, and a rounded one its tolerance. */
  static boolean mayStandAt(OutputSettings output, double tagValue) {
    double value = ours(output, tagValue);
    return RefereeContext.isWithin(value, output.limits())
        || confirms(output, tagOf(output, output.limits().clamp(value)), tagValue)
        || standsOff(output, tagValue);
  }

  static boolean mayGoTo(OutputSettings output, double tagValue) {
    double value = ours(output, tagValue);
    return isOff(output, value)
        || Math.abs(value - output.limits().clamp(value)) <= DIGITS * Math.abs(value);
  }

  /** {@code whole} says whether the tag holds only whole numbers. */
  static boolean mayStep(OutputSettings output, double fromTag, double toTag, boolean whole) {
    double from = ours(output, fromTag);
    double to = ours(output, toTag);
    double grain = Math.abs(output.tag().scale()) * (whole ? 1 : Math.ulp((float) toTag));
    return Math.abs(to - from) <= output.maxStep() + DIGITS * Math.abs(to)
        || isOff(output, to)
        || (standsOff(output, fromTag) && Math.abs(to - output.limits().clamp(0)) <= grain);
  }

  private static boolean standsOff(OutputSettings output, double tagValue) {
    return output.zeroIsOff() && confirms(output, tagOf(output, 0), tagValue);
  }

  private static double tagOf(OutputSettings output, double value) {
    return (value - output.tag().offset()) / output.tag().scale();
  }

  private static boolean isOff(OutputSettings output, double value) {
    return output.zeroIsOff() && Math.abs(value) <= DIGITS;
  }
}
