package io.plantagent.agent.loop;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.record.DecisionRecorder;
import io.plantagent.agent.record.ModeChange;
import io.plantagent.agent.record.Signature;
import io.plantagent.agent.record.Signers;
import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.plant.Mode;
import io.plantagent.config.text.Message;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A loop's mode, and the drop that only a person can lift. */
final class LoopModeSwitch {
  private final LoopSettings loop;
  private final DecisionRecorder recorder;
  private final Clocks clocks;

  /** Until the journal has said otherwise, the loop writes nothing. */
  private volatile Mode mode = Mode.SHADOW;

  private volatile @Nullable Message dropReason;

  LoopModeSwitch(LoopSettings loop, DecisionRecorder recorder, Clocks clocks) {
    this.loop = loop;
    this.recorder = recorder;
    this.clocks = clocks;
  }

  Mode mode() {
    return mode;
  }

  Optional<Message> dropReason() {
    return Optional.ofNullable(dropReason);
  }

  /** Takes up where the last run left off. */
  void restore(Optional<ModeChange> last) {
    Mode restored = last.map(change -> change.under(loop)).orElse(loop.mode());
    dropReason = last.filter(ModeChange::dropped).map(ModeChange::reason).orElse(null);
    if (last.isEmpty() || last.get().fileMode() != loop.mode() || last.get().mode() != restored) {
      recorder.commitChange(
          new ModeChange(
              loop.name(),
              restored,
              loop.mode(),
              dropReason != null,
              dropReason().orElse(Message.of("mode.setByFile")),
              new Signature(Signers.PLANT_FILE.toString(), clocks.now())));
    }
    mode = restored;
  }

  /** Records a person's choice. Going up needs the journal; going down must work without it. */
  void record(ModeChange change) {
    if (change.mode().isAbove(mode)) {
      recorder.commitChange(change);
    } else {
      recorder.reportChange(change);
    }
    dropReason = null;
  }

  /** Records a person's act after which the loop may be in advisory at most. A drop stands. */
  void leaveAuto(Message reason, String who) {
    Mode next = mode == Mode.AUTO ? Mode.ADVISORY : mode;
    Message words = dropReason().orElse(Message.EMPTY).then(reason);
    recorder.commitChange(
        new ModeChange(
            loop.name(),
            next,
            loop.mode(),
            dropReason != null,
            words,
            new Signature(who, clocks.now())));
    mode = next;
  }

  void enter(Mode next) {
    mode = next;
  }

  /** Rules 8 and 9. */
  void drop(Message reason) {
    mode = Mode.ADVISORY;
    recordDrop(Message.of("mode.dropped", Message.word(Mode.ADVISORY), reason));
  }

  /** Adds a sentence to the reason for a drop. False if no drop stands. */
  boolean addToDrop(Message news) {
    Optional<Message> standing = dropReason();
    standing.ifPresent(reason -> recordDrop(reason.then(news)));
    return standing.isPresent();
  }

  private void recordDrop(Message reason) {
    dropReason = reason;
    recorder.reportChange(
        new ModeChange(
            loop.name(),
            mode,
            loop.mode(),
            true,
            reason,
            new Signature(Signers.AGENT.toString(), clocks.now())));
  }
}
