package io.plantagent.simulator.twin;

import io.plantagent.connectors.TagValue;
import io.plantagent.simulator.plant.SimulatedTag;
import io.plantagent.simulator.plant.TagTable;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Keeps a node's value and a signal of the physics in step, through the plant file's scale. */
final class SignalLink {
  private final NodeUse use;
  private final SimulatedTag signal;
  private final SimulatedTag node;

  /** Of a remote setpoint's block. */
  private final @Nullable SimulatedTag permit;

  /** False where another signal decides the node's value, and this one only follows it. */
  private final boolean isTwoWay;

  private long seenOfSignal = -1;
  private long seenOfNode;
  private @Nullable TagValue followed;

  SignalLink(NodeUse use, SimulatedTag node, boolean isTwoWay, TagTable tags) {
    this.use = use;
    this.node = node;
    this.isTwoWay = isTwoWay;
    signal = tags.get(use.signal());
    permit =
        use.role() == NodeUse.Role.REMOTE_SETPOINT ? tags.get(tags.permitOf(use.signal())) : null;
  }

  /** The signal as the node shows it. */
  static TagValue shown(NodeUse use, SimulatedTag signal) {
    TagValue value = signal.value();
    if (value instanceof TagValue.Flag flag && use.tag().scale() == 1 && use.tag().offset() == 0) {
      return flag;
    }
    double number = ConditionValue.numberIn(value);
    if (value instanceof TagValue.Text || value instanceof TagValue.Moment) {
      return value;
    }
    if (use.isNeverStill()) {
      number *= 1 - 1e-10 * (double) (signal.changes() % 1009);
    }
    return new TagValue.Numeric(use.tag().toTag(number));
  }

  void scan() {
    if (!isTwoWay) {
      follow();
    } else if (signal.changes() != seenOfSignal) {
      show();
    } else if (node.changes() != seenOfNode) {
      // Between pulses, a remote setpoint of 0 is no command.
      if (permit != null && !node.isWrittenByClient() && node.number() == 0) {
        seenOfNode = node.changes();
      } else if (permit != null && !permit.flag()) {
        show();
      } else {
        take();
      }
    }
  }

  private void show() {
    TagValue value = shown(use, signal);
    (node.holds(value) ? Optional.of(value) : node.valueOf(ConditionValue.numberIn(value)))
        .ifPresent(node::store);
    seen();
  }

  private void take() {
    inSignalUnits(node.value()).ifPresent(node.isWrittenByClient() ? signal::write : signal::store);
    seen();
  }

  private void follow() {
    TagValue value =
        use.address().selection().isTruth()
            ? new TagValue.Flag(ConditionValue.holds(use.address().selection(), node.value()))
            : node.value();
    if (!value.equals(followed)) {
      followed = value;
      inSignalUnits(value).ifPresent(signal::force);
    }
  }

  private Optional<TagValue> inSignalUnits(TagValue value) {
    if (value instanceof TagValue.Text || value instanceof TagValue.Moment) {
      return Optional.of(value).filter(signal::holds);
    }
    return signal.valueOf(use.tag().toOurs(ConditionValue.numberIn(value)));
  }

  private void seen() {
    seenOfSignal = signal.changes();
    seenOfNode = node.changes();
  }
}
