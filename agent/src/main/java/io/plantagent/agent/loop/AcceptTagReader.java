package io.plantagent.agent.loop;

import io.plantagent.config.plant.TagAddress;
import io.plantagent.connectors.PlantLink;
import io.plantagent.connectors.TagReading;

/** Hears the control system's screen copy the open advice's number into the accept tag. */
final class AcceptTagReader implements PlantLink.Listener {

  /** What the tag says of the awaited number. */
  enum State {
    NOTHING,
    ACCEPTED,
    /** It holds the number, but was not seen to change to it: that accepts nothing. */
    STALE
  }

  private final Runnable wake;
  private double value = Double.NaN;
  private double awaited = Double.NaN;
  private boolean pressed;

  AcceptTagReader(Runnable wake) {
    this.wake = wake;
  }

  @Override
  public void onReading(TagAddress tag, TagReading reading) {
    take(reading.number().orElse(Double.NaN));
    wake.run();
  }

  /** Latches, because a screen may clear the tag again before a busy loop looks. */
  private synchronized void take(double next) {
    pressed |= next == awaited && next != value && !Double.isNaN(value);
    value = next;
  }

  synchronized void await(double number) {
    awaited = number;
    pressed = false;
  }

  synchronized State state() {
    if (pressed) {
      return State.ACCEPTED;
    }
    return value == awaited ? State.STALE : State.NOTHING;
  }
}
