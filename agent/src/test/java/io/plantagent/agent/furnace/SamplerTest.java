package io.plantagent.agent.furnace;

import static org.assertj.core.api.Assertions.assertThat;

import io.plantagent.agent.base.TimeScale;
import io.plantagent.agent.kind.Memory;
import io.plantagent.agent.kind.Observation;
import io.plantagent.agent.kind.Scratchpad;
import io.plantagent.config.yaml.Mistakes;
import io.plantagent.config.yaml.YamlFile;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SamplerTest {
  private final Memory memory = new Scratchpad();
  private final Learning learning =
      Learning.read(
          YamlFile.parse(
              "{sample: 10s, window: 1h}", Path.of("model.yaml"), Map.of(), new Mistakes()));
  private Logbook logbook = new Logbook(memory);
  private Sampler sampler = new Sampler(logbook, learning, new TimeScale(1), at(0, 0, 0));

  private static Observation at(double seconds, double power, double temperature) {
    return new Observation(
        seconds,
        Instant.EPOCH.plusSeconds((long) seconds),
        Map.of("power", power, "temperature", temperature),
        Map.of());
  }

  @Test
  void aSampleHoldsTheMeanPowerSinceTheLast() {
    IntStream.rangeClosed(0, 20).forEach(t -> sampler.take(at(t, t < 3 ? 50 : 60, t)));
    assertThat(logbook.samples())
        .containsExactly(
            new Sample(0, 50, 0, true),
            new Sample(10, 57, 10, false),
            new Sample(20, 60, 20, false));
  }

  @Test
  void readingsThatStoodStillBeforeAFaultAreDropped() {
    IntStream.range(0, 100).forEach(i -> sampler.take(at(10 * i, 50, Math.min(i, 59))));
    assertThat(sampler.window(3600, 0).size()).as("set aside at once").isEqualTo(60);
    logbook.save(0);
    sampler.interrupt();
    logbook.save(0);
    assertThat(new Logbook(memory).samples())
        .hasSize(100)
        .filteredOn(s -> !Double.isNaN(s.temperature()))
        .hasSize(50);
  }

  @Test
  void theJournalKeepsLittleMoreThanTheWindowAndTimeRunsOn() {
    for (int i = 0; i < 2000; i++) {
      sampler.take(at(10 * i, 50, i));
      logbook.save(sampler.now() - 3600);
    }
    assertThat(memory.recall("")).hasSizeBetween(6, 7);
    List<Sample> before = logbook.samples();
    logbook = new Logbook(memory);
    assertThat(logbook.samples()).isEqualTo(before);
    // The wall clock has been set back to its start.
    sampler = new Sampler(logbook, learning, new TimeScale(1), at(0, 50, 0));
    sampler.take(at(0, 50, 0));
    assertThat(sampler.now()).isBetween(20_000.0, 20_100.0);
  }
}
