package io.plantagent.agent.console.auth;

import io.plantagent.agent.base.Clocks;
import io.plantagent.config.text.Message;
import java.time.Duration;
import java.util.Map;

/** Lets each key through so many times at once, and then at a steady rate. */
public final class RequestRateLimiter {
  private final Clocks clocks;
  private final long stepNanos;
  private final long burstNanos;

  /** When each key will have paid off what it has used. */
  private final Map<String, Long> paidNanos = new LruMap<>();

  public RequestRateLimiter(int burst, Duration step, Clocks clocks) {
    this.clocks = clocks;
    this.stepNanos = step.toNanos();
    this.burstNanos = (burst - 1) * stepNanos;
  }

  /** Throws a 429 if the key has no turn left. {@code what} starts its reason. */
  public synchronized void require(String key, Message what) {
    long waitNanos = debt(key) - burstNanos;
    if (waitNanos > 0) {
      long seconds = (long) Math.ceil(waitNanos / 1e9);
      throw new RequestRefusedException(
          429, what.then(Message.of("console.tryAgainIn", seconds)), seconds);
    }
  }

  public synchronized void charge(String key) {
    paidNanos.put(key, clocks.nanos() + debt(key) + stepNanos);
  }

  private long debt(String key) {
    Long paid = paidNanos.get(key);
    return paid == null ? 0 : Math.max(0, paid - clocks.nanos());
  }
}
