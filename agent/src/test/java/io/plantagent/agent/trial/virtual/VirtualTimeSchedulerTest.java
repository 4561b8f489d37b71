package io.plantagent.agent.trial.virtual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class VirtualTimeSchedulerTest {
  private final VirtualTimeScheduler scheduler = new VirtualTimeScheduler();
  private final List<String> log = new ArrayList<>();

  private void note(String what) {
    log.add(what + scheduler.nanos());
  }

  @Test
  void othersGoOnWhileOneSleepsAndEachWakesOnTime() {
    scheduler.at(0, 0, () -> nap("a", 30));
    scheduler.at(10, 0, () -> nap("b", 50));
    scheduler.at(40, 1, () -> note("late"));
    scheduler.at(40, 0, () -> note("early"));
    scheduler.at(101, 0, () -> note("never"));
    scheduler.runUntil(Duration.ofNanos(100));
    assertThat(log).containsExactly("a0", "b10", "a30", "early40", "late40", "b60");
  }

  @Test
  void anActionAsleepAtTheEndNeverGoesOn() {
    scheduler.at(0, 0, () -> nap("a", 500));
    scheduler.at(1, 0, () -> nap("b", 500));
    scheduler.runUntil(Duration.ofNanos(100));
    assertThat(log).containsExactly("a0", "b1");
  }

  @Test
  void aFailureOnAnyThreadEndsThePlay() {
    scheduler.at(0, 0, () -> nap("a", 50));
    scheduler.at(
        10,
        0,
        () -> {
          throw new IllegalStateException("broken");
        });
    assertThatThrownBy(() -> scheduler.runUntil(Duration.ofNanos(100))).hasMessage("broken");
    assertThat(log).containsExactly("a0");
  }

  private void nap(String name, long nanos) {
    note(name);
    scheduler.sleep(Duration.ofNanos(nanos));
    note(name);
  }
}
