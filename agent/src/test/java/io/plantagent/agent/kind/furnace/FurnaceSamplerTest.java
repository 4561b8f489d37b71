package io.plantagent.agent.kind.furnace;

import static org.assertj.core.api.Assertions.assertThat;

import io.plantagent.agent.base.TimeScale;
import io.plantagent.agent.kind.LoopMemory;
import io.plantagent.agent.kind.UnitObservation;
import io.plantagent.agent.kind.VolatileLoopMemory;
import io.plantagent.config.yaml.Mistakes;
import io.plantagent.config.yaml.YamlFile;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FurnaceSamplerTest {
  private final LoopMemory memory = new VolatileLoopMemory();
  private final FurnaceLoopSettings settings =
      FurnaceLoopSettings.read(
          YamlFile.parse(
              "{sample: 10s, window: 1h}", Path.of("model.yaml"), Map.of(), new Mistakes()));
  private SampleStore store = new SampleStore(memory);
  private FurnaceSampler sampler =
      new FurnaceSampler(store, settings, new TimeScale(1), at(0, 0, 0));

  private static UnitObservation at(double seconds, double power, double temperature) {
    return new UnitObservation(
        seconds,
        Instant.EPOCH.plusSeconds((long) seconds),
        Map.of("power", power, "temperature", temperature),
        Map.of());
  }

  @Test
  void aSampleHoldsTheMeanPowerSinceTheLast() {
    IntStream.rangeClosed(0, 20).forEach(t -> sampler.take(at(t, t < 3 ? 50 : 60, t)));
    assertThat(store.samples())
        .containsExactly(
            new FurnaceSample(0, 50, 0, true),
            new FurnaceSample(10, 57, 10, false),
            new FurnaceSample(20, 60, 20, false));
  }

  @Test
  void readingsThatStoodStillBeforeAFaultAreDropped() {
    IntStream.range(0, 100).forEach(i -> sampler.take(at(10 * i, 50, Math.min(i, 59))));
    assertThat(sampler.window(3600, 0).size()).as("set aside at once").isEqualTo(60);
    store.save(0);
    sampler.interrupt();
    store.save(0);
    assertThat(new SampleStore(memory).samples())
        .hasSize(100)
        .filteredOn(s -> !Double.isNaN(s.temperature()))
        .hasSize(50);
  }

  @Test
  void theJournalKeepsLittleMoreThanTheWindowAndTimeRunsOn() {
    for (int i = 0; i < 2000; i++) {
      sampler.take(at(10 * i, 50, i));
      store.save(sampler.now() - 3600);
    }
    assertThat(memory.recall("")).hasSizeBetween(6, 7);
    List<FurnaceSample> before = store.samples();
    store = new SampleStore(memory);
    assertThat(store.samples()).isEqualTo(before);
    // The wall clock has been set back to its start.
    sampler = new FurnaceSampler(store, settings, new TimeScale(1), at(0, 50, 0));
    sampler.take(at(0, 50, 0));
    assertThat(sampler.now()).isBetween(20_000.0, 20_100.0);
  }
}
