package io.plantagent.agent.kind.furnace;

import io.plantagent.config.text.Message;
import io.plantagent.config.text.TextFormat;
import io.plantagent.solvers.furnace.Fit;
import io.plantagent.solvers.furnace.History;
import io.plantagent.solvers.furnace.Identification;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;

/** The reason of an answer from a record, with what to do next. */
final class FurnaceRecordMessages {
  /** A gain that is less certain than this is worth a warning. */
  private static final double MOST_DOUBT_PERCENT = 15;

  private FurnaceRecordMessages() {}

  static Message accepted(Identification.Fitted fitted, FurnaceRecordFile source) {
    Fit fit = fitted.fit();
    String percent = IdentificationMessages.percent(fit);
    Message model = IdentificationMessages.describe(fit.model());
    Message verdict =
        IdentificationMessages.isPoor(fit)
            ? Message.of(
                "furnace.fitsPoorly",
                percent,
                model,
                TextFormat.number(fit.rmse() / fit.noise(), 2))
            : Message.of("furnace.fitsRecord", percent, model);
    double doubt = 50 * fitted.confidence().gain().width() / Math.abs(fit.model().gain());
    return verdict
        .then(
            doubt > MOST_DOUBT_PERCENT
                ? Message.of("furnace.gainUncertain", TextFormat.number(doubt, 2))
                : Message.EMPTY)
        .then(spikes(fitted, source));
  }

  static Message refused(Identification result, FurnaceRecordFile source, double minFitPercent) {
    Message reason =
        Message.of("furnace.recordRefused", IdentificationMessages.fault(result, minFitPercent))
            .then(IdentificationMessages.stepTest(source.history().initialPower()));
    if (result instanceof Identification.Fitted fitted) {
      boolean isStartGiven =
          source.file().containsKey("start") || source.file().containsKey("initialPower");
      return reason
          .then(spikes(fitted, source))
          .then(isStartGiven ? Message.EMPTY : Message.of("furnace.setStart"));
    }
    return IdentificationMessages.flawOf(result).orElseThrow() == Identification.Flaw.STILL_POWER
        ? reason.then(Message.of("furnace.setInitialPower"))
        : reason;
  }

  static Message steadyPower(double target, double power, History history) {
    DoubleSummaryStatistics tried = Arrays.stream(history.powers()).summaryStatistics();
    tried.accept(history.initialPower());
    return power < tried.getMin() || power > tried.getMax()
        ? Message.of(
            "furnace.untriedPowerHolds", TextFormat.number(power, 5), TextFormat.number(target))
        : Message.of("furnace.powerHolds", TextFormat.number(power, 5), TextFormat.number(target));
  }

  private static Message spikes(Identification.Fitted fitted, FurnaceRecordFile source) {
    int count = fitted.spikes().size();
    if (count == 0) {
      return Message.EMPTY;
    }
    return source.robust()
        ? Message.of("furnace.spikesLeftOut", count)
        : Message.of("furnace.spikesFound", count);
  }
}
