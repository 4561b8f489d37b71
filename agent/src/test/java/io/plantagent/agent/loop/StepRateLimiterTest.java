package io.plantagent.agent.loop;

import static io.plantagent.agent.kit.CobaltExample.AUTO;
import static io.plantagent.agent.kit.CobaltExample.ENABLE;
import static io.plantagent.agent.kit.CobaltExample.FLOW;
import static io.plantagent.agent.kit.CobaltExample.IN_CONTROL;
import static io.plantagent.agent.kit.CobaltExample.setpoint;
import static io.plantagent.agent.kit.CobaltExample.started;
import static io.plantagent.agent.kit.Examples.edit;
import static org.assertj.core.api.Assertions.assertThat;

import io.plantagent.agent.kit.VirtualPlant;
import io.plantagent.agent.record.Cause;
import io.plantagent.agent.record.Outcome;
import io.plantagent.config.scenario.Fault;
import io.plantagent.config.scenario.Status;
import io.plantagent.config.text.Message;
import java.time.Duration;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Rule 4 in time. The setpoints are always many steps from their goal. */
class StepRateLimiterTest {
  private static final String FILE =
      edit(
          AUTO,
          "every 1d",
          "every 10m",
          "minInterval: 0s",
          "minInterval: 1m",
          "maxStep: 5",
          "maxStep: 0.25");

  enum Upset {
    QUALITY,
    PERMIT,
    RUNNING,
    JOURNAL,
    RESTART,
    RELOAD;

    void strike(VirtualPlant plant, String file) {
      switch (this) {
        case QUALITY -> {
          plant.inject(new Fault.Quality(FLOW, Status.BAD));
          plant.run(1).clearFaults();
        }
        case PERMIT -> blink(plant, on -> plant.set(ENABLE, on));
        case RUNNING -> blink(plant, on -> plant.set("Cobalt.Running", on));
        case JOURNAL -> blink(plant, on -> plant.journal.setTrouble(on ? null : "full"));
        case RESTART -> plant.restart();
        case RELOAD -> plant.reloadWith(file, () -> {});
      }
      plant.run(3);
    }

    private static void blink(VirtualPlant plant, Consumer<Boolean> set) {
      set.accept(false);
      plant.run(1);
      set.accept(true);
    }
  }

  private static int steps(VirtualPlant plant) {
    return plant.writes(setpoint(3)).size();
  }

  @ParameterizedTest
  @EnumSource
  void upsetsBuyOneStepInAPeriodAndNotBeforeMinInterval(Upset upset) {
    VirtualPlant plant = started(FILE);
    for (int i = 0; i < 8; i++) {
      upset.strike(plant, FILE);
    }
    assertThat(steps(plant)).isOne();
    assertThat(plant.last().outcome()).isEqualTo(Outcome.UNCHANGED);
    assertThat(plant.last().reason()).contains("minInterval");
    assertThat(plant.flag(IN_CONTROL)).isTrue();

    assertThat(steps(plant.run(60))).as("the step was put off, not lost").isEqualTo(2);
    for (int i = 0; i < 4; i++) {
      upset.strike(plant.run(70), FILE);
    }
    assertThat(steps(plant)).isEqualTo(2);
  }

  @Test
  void theScheduleAndAPersonMayWriteAtOnce() {
    VirtualPlant plant = started(FILE);
    assertThat(plant.decide().outcome()).isEqualTo(Outcome.WRITTEN);
    plant.loop().request(Cause.REQUESTED, Message.text("ana asked"));
    assertThat(steps(plant.run(1))).isEqualTo(3);
  }

  @Test
  void aDriftWaitsForMinIntervalAfterAScheduledWrite() {
    VirtualPlant plant = started(FILE).run(100);
    plant.decide();
    plant.set(FLOW, 240);
    assertThat(steps(plant.run(58))).isEqualTo(2);
    assertThat(steps(plant.run(3))).isEqualTo(3);
  }

  @Test
  void aDriftDuringAHoldIsStillADrift() {
    VirtualPlant plant = started(FILE).run(70);
    Upset.QUALITY.strike(plant, FILE);
    plant.run(70).inject(new Fault.Quality(FLOW, Status.BAD));
    plant.run(1).set(FLOW, 240);
    plant.clearFaults();
    assertThat(steps(plant.run(2))).isEqualTo(3);
  }

  @Test
  void aClockSetBackOverARestartBuysNothingAndBarsNothingForLong() {
    VirtualPlant plant = started(FILE);
    plant.clocks.setWall(plant.clocks.now().minus(Duration.ofDays(400)));
    plant.restart();
    assertThat(steps(plant.run(55))).isOne();
    assertThat(steps(plant.run(10))).isEqualTo(2);
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4})
  void anyMixOfUpsetsBuysOneStep(long seed) {
    String file = edit(FILE, "every 10m", "every 1d", "minInterval: 1m", "minInterval: 0s");
    SplittableRandom random = new SplittableRandom(seed);
    VirtualPlant plant = started(file);
    List<Upset> upsets = List.of(Upset.values());
    for (int i = 0; i < 30; i++) {
      upsets.get(random.nextInt(upsets.size())).strike(plant.run(random.nextInt(10)), file);
    }
    assertThat(steps(plant)).isEqualTo(2);
  }
}
