package io.plantagent.agent.loop;

import static io.plantagent.agent.loop.BlockLoop.ALARM;
import static io.plantagent.agent.loop.BlockLoop.IN_CONTROL;
import static io.plantagent.agent.loop.BlockLoop.REMOTE;
import static io.plantagent.agent.loop.BlockLoop.X;
import static io.plantagent.agent.loop.BlockLoop.aim;
import static io.plantagent.agent.loop.BlockLoop.file;
import static io.plantagent.agent.loop.BlockLoop.remote;
import static io.plantagent.agent.loop.BlockLoop.started;
import static io.plantagent.agent.loop.BlockLoop.written;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.plantagent.agent.kit.VirtualPlant;
import io.plantagent.config.plant.Mode;
import io.plantagent.config.scenario.Fault;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/** Rule 9 under random mixes of resolution, settle, readback and refresh. */
class OperatorUnderEverySettingTest {
  private static final int SETTLE_SECONDS = 20;

  @Property(tries = 100, seed = "20261220", shrinking = ShrinkingMode.OFF)
  void theLoopDropsForAnOperatorAndForNothingElse(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<String> keys = new ArrayList<>();
    List<Fault> faults = new ArrayList<>();
    switch (random.nextInt(4)) {
      case 0 -> {
        keys.add("resolution: 0.5");
        faults.add(new Fault.RoundedWrite(X, 0.5));
      }
      case 1 -> faults.add(new Fault.RoundedWrite(X, 100.0 / 4095));
      case 2 -> faults.add(new Fault.LateRounding(X, 0.1, ofSeconds(1)));
      default -> {}
    }
    int slowness = random.nextInt(4);
    if (slowness > 0) {
      keys.add("settle: " + SETTLE_SECONDS + "s");
    }
    if (slowness == 2) {
      faults.add(new Fault.RampedWrite(X, random.nextDouble(0.6, 2)));
    } else if (slowness == 3) {
      faults.add(new Fault.DelayedWrite(X, ofSeconds(5)));
    }
    if (random.nextBoolean()) {
      keys.add("refresh: " + random.nextInt(300, 3000) + "ms");
    }
    String file = file(String.join(", ", keys));
    String node = X;
    if (random.nextBoolean()) {
      file = remote(file);
      node = REMOTE;
      faults.add(new Fault.RemoteSetpoint(REMOTE, X, true));
      faults.add(
          random.nextBoolean()
              ? new Fault.WriteOnly(REMOTE)
              : new Fault.PulsedWrite(REMOTE, Duration.ofMillis(200)));
    }
    String settings = keys + " " + faults;
    VirtualPlant plant = started(file, faults.toArray(Fault[]::new));

    aim(plant, random.nextDouble(24, 30), 20);
    plant.run(random.nextDouble(6));
    switch (random.nextInt(3)) {
      case 0 -> plant.restart();
      case 1 -> plant.reloadWith(file, () -> {});
      default -> {}
    }
    assertThat(plant.run(SETTLE_SECONDS).flag(IN_CONTROL)).as(settings).isTrue();
    assertThat(written(plant, ALARM)).as(settings).doesNotContain(1.0);

    // The operator acts during the second step or after it, clear of the values that it involves.
    double from = plant.number(X);
    double to = random.nextDouble(35, 40);
    aim(plant, to, 20);
    double sent = plant.last().writes().get(0).to();
    double now = plant.run(random.nextDouble(12)).number(X);
    double own =
        random
            .doubles(from - 5, to + 5)
            .filter(value -> Math.abs(value - now) > 1.5 && Math.abs(value - sent) > 0.5)
            .findFirst()
            .orElseThrow();
    int writes = plant.writes(node).size();
    plant.set(X, own);

    assertThat(plant.run(SETTLE_SECONDS + 1).mode()).as(settings).isEqualTo(Mode.ADVISORY);
    assertThat(plant.writes(node)).as(settings).hasSize(writes);
    assertThat(plant.number(X)).as(settings).isCloseTo(own, within(0.051));
  }
}
