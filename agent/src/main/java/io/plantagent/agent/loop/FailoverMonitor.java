package io.plantagent.agent.loop;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.loop.input.MemberChangeCheck;
import io.plantagent.agent.loop.input.ProcessImage;
import io.plantagent.agent.loop.input.TagSnapshot;
import io.plantagent.agent.loop.safety.HoldReason;
import io.plantagent.agent.loop.safety.SetpointOwnership;
import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.plant.Mode;
import io.plantagent.config.text.Message;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Holds a loop while the member that has taken over shows other setpoints than the one before. */
final class FailoverMonitor {
  private static final Logger LOG = LoggerFactory.getLogger(FailoverMonitor.class);

  /** A standby may be this far behind with nothing wrong. */
  private static final Duration ALARM_AFTER = Duration.ofSeconds(3);

  private static final Duration LONGEST_WAIT = Duration.ofSeconds(10);

  private final LoopSettings settings;
  private final ProcessImage image;
  private final SetpointOwnership ownership;
  private final LoopModeSwitch modes;
  private final Clocks clocks;
  private @Nullable Long laggingNanos;

  FailoverMonitor(
      LoopSettings settings,
      ProcessImage image,
      SetpointOwnership ownership,
      LoopModeSwitch modes,
      Clocks clocks) {
    this.settings = settings;
    this.image = image;
    this.ownership = ownership;
    this.modes = modes;
    this.clocks = clocks;
  }

  /** Call it before the inputs are frozen. Returns why the cycle must wait, if it must. */
  Optional<HoldReason> beginCycle() {
    MemberChangeCheck members = image.members();
    if (members.hasChangedInCycle() || members.hasUnchecked()) {
      image.readFresh();
    }
    members.beginCycle();
    List<Message> lags = members.lags();
    if (lags.isEmpty()) {
      laggingNanos = null;
      return Optional.empty();
    }
    long since = laggingNanos == null ? clocks.nanos() : laggingNanos;
    laggingNanos = since;
    Message lag = Message.list(lags);
    TagSnapshot seen = image.snapshot();
    if (!clocks.passed(since, LONGEST_WAIT)) {
      return Optional.of(
          new HoldReason(
              "member lags", lag, !seen.isTakenBack() && clocks.passed(since, ALARM_AFTER)));
    }
    laggingNanos = null;
    // A value that has moved since is left to rule 9, as any move is.
    if (!members.accept()) {
      endWait(lag, seen);
    }
    return Optional.empty();
  }

  /**
   * As after an outage, only a loop with a watchdog can claim that the old values were still its.
   */
  private void endWait(Message lag, TagSnapshot seen) {
    if (settings.watchdog() == null) {
      LOG.warn(
          "Loop {} goes on from the values that the server now shows: {}.", settings.name(), lag);
      ownership.release();
    } else if (modes.mode() == Mode.AUTO
        && !seen.isTakenBack()
        && ownership.isOwnedOrBrieflyAbsent()) {
      modes.drop(Message.of("redundancy.membersDisagree", lag));
      ownership.release();
    }
  }
}
