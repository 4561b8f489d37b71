package io.plantagent.agent.virtual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class StageTest {
  private final Stage stage = new Stage();
  private final List<String> log = new ArrayList<>();

  private void note(String what) {
    log.add(what + stage.nanos());
  }

  @Test
  void othersGoOnWhileOneSleepsAndEachWakesOnTime() {
    stage.at(0, 0, () -> nap("a", 30));
    stage.at(10, 0, () -> nap("b", 50));
    stage.at(40, 1, () -> note("late"));
    stage.at(40, 0, () -> note("early"));
    stage.at(101, 0, () -> note("never"));
    stage.play(Duration.ofNanos(100));
    assertThat(log).containsExactly("a0", "b10", "a30", "early40", "late40", "b60");
  }

  @Test
  void aSleeperAtTheEndNeverGoesOn() {
    stage.at(0, 0, () -> nap("a", 500));
    stage.at(1, 0, () -> nap("b", 500));
    stage.play(Duration.ofNanos(100));
    assertThat(log).containsExactly("a0", "b1");
  }

  @Test
  void aFailureOnAnyThreadEndsThePlay() {
    stage.at(0, 0, () -> nap("a", 50));
    stage.at(
        10,
        0,
        () -> {
          throw new IllegalStateException("broken");
        });
    assertThatThrownBy(() -> stage.play(Duration.ofNanos(100))).hasMessage("broken");
    assertThat(log).containsExactly("a0");
  }

  private void nap(String name, long nanos) {
    note(name);
    stage.sleep(Duration.ofNanos(nanos));
    note(name);
  }
}
