package io.plantagent.agent.kind.cobalt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.plantagent.agent.base.TimeScale;
import io.plantagent.agent.kind.Bounds;
import io.plantagent.agent.kind.LoopMemory;
import io.plantagent.agent.kind.LoopTracker;
import io.plantagent.agent.kind.UnitObservation;
import io.plantagent.agent.kind.VolatileLoopMemory;
import io.plantagent.agent.kit.Examples;
import io.plantagent.agent.kit.VirtualClocks;
import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.yaml.Mistakes;
import io.plantagent.config.yaml.YamlFile;
import java.time.Instant;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ReactorsInHandStoreTest {
  private static final LoopSettings LOOP =
      Examples.plant(ReferencePlant.FILE, Examples.FOLDER).file().loops().get("purification");
  private static final CobaltModelSettings TRAIN =
      CobaltModelSettings.read(
          YamlFile.read(Examples.FOLDER.resolve("cobalt-model.yaml"), new Mistakes()));
  private final LoopMemory memory = new VolatileLoopMemory();

  private static UnitObservation second(double mv, boolean inHand) {
    return new UnitObservation(
        0,
        Instant.EPOCH,
        Map.of("flow", 250.0, "temperature", 72.0, "orp.2", mv),
        Map.of("orp.2", inHand ? -400.0 : mv),
        true,
        inHand ? Map.of("orp.2", Bounds.of(LOOP).get("orp.2").inHandAt(-400)) : Map.of());
  }

  private InstrumentAverages started(UnitObservation first) {
    var context = new LoopTracker.Context(LOOP, memory, new TimeScale(1), new VirtualClocks());
    var instruments =
        new InstrumentAverages(
            TRAIN, context, new OrpMeasurementCheck(TRAIN, context), first, false);
    instruments.keepInHand();
    return instruments;
  }

  @Test
  void theMarginAfterAGivingBackOutlastsARestartAndThenEnds() {
    InstrumentAverages before = started(second(-400, true));
    before.follow(second(-625, false), 0.5);
    before.keepInHand();
    assertThat(before.giveBackMargin()).isGreaterThan(0.03);

    InstrumentAverages after = started(second(-625, false));
    assertThat(after.giveBackMargin()).isCloseTo(before.giveBackMargin(), within(0.005));
    after.follow(second(-625, false), 24);
    after.keepInHand();
    assertThat(memory.recall("reactorsInHand")).isEmpty();
  }

  @Test
  void aReactorThatWasGivenBackDuringAStopGetsItsMargin() {
    started(second(-400, true));
    assertThat(started(second(-625, false)).giveBackMargin())
        .isCloseTo(0.1 * Math.min(1, TRAIN.orpSensitivity() * 225 / 2), within(1e-9));
  }

  @Test
  void aProbesNoiseWritesNothing() {
    InstrumentAverages instruments = started(second(-400, true));
    Map<String, String> notes = memory.recall("reactorsInHand");
    Random random = new Random(1);
    for (int i = 0; i < 100; i++) {
      instruments.follow(second(-400 + random.nextDouble(-4, 4), true), 0.01);
    }
    instruments.keepInHand();
    assertThat(memory.recall("reactorsInHand")).isNotEmpty().isEqualTo(notes);
  }
}
