package io.plantagent.agent.kind.feedback;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.plantagent.agent.base.TimeScale;
import io.plantagent.agent.kind.Bounds;
import io.plantagent.agent.kind.ForgetReason;
import io.plantagent.agent.kind.LoopMemory;
import io.plantagent.agent.kind.LoopTracker;
import io.plantagent.agent.kind.ManualEntry;
import io.plantagent.agent.kind.UnitObservation;
import io.plantagent.agent.kind.VolatileLoopMemory;
import io.plantagent.agent.kit.Examples;
import io.plantagent.agent.kit.VirtualClocks;
import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.plant.Mode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** The model says that y equals the setpoint x. A result's error is 1. */
class MeasurementFeedbackTest {
  private static final MeasurementSettings SETTINGS =
      new MeasurementSettings(Duration.ZERO, Duration.ZERO, 1.0, null, null, null);
  private static final LoopSettings TAG = loop("{node: i=2}");

  private final VirtualClocks clocks = new VirtualClocks();
  private LoopMemory memory = new VolatileLoopMemory();
  private Map<String, List<ManualEntry>> entries = Map.of();
  private MeasurementSettings settings = SETTINGS;
  private MeasurementFeedback feedback = start(TAG);
  private double x = 100;
  private Map<String, Bounds> restricted = Map.of();

  @Test
  void aSmallChangeSettlesWithinFifteenResultsAtAnyRhythm() {
    for (int seconds : List.of(1, 20, 600, 28_800)) {
      startAfresh();
      results(20, 100, seconds);
      results(15, 103, seconds);
      assertThat(offset()).as("every %d s", seconds).isCloseTo(3, within(0.2));
    }
  }

  @Test
  void wildResultsAreBelievedOnlyWhenThreeInARowAgree() {
    results(12, 100, 600);
    for (double wild :
        List.of(120.0, 120.1, 100.0, 120.0, 80.0, 120.0, 140.0, 110.0, 100.0, 120.0, 120.5)) {
      show(wild, 600);
      assertThat(offset()).isCloseTo(0, within(0.1));
    }
    show(119.5, 600);
    assertThat(offset()).isCloseTo(20, within(0.1));
  }

  @Test
  void theDefaultCapIsHalfTheLargerValue() {
    results(12, 55, 600);
    assertThat(feedback.isAtCap()).isFalse();
    results(3, 40, 600);
    assertThat(offset()).isEqualTo(-50);
    assertThat(feedback.isAtCap()).isTrue();
    results(3, 190, 600);
    assertThat(offset()).isCloseTo(90, within(0.1));
    assertThat(feedback.isAtCap()).isFalse();
  }

  @Test
  void anAnalyserThatFreezesAtTheCapDoesNotEndTheHold() {
    results(12, 100, 600);
    results(12, 10, 600);
    for (int i = 0; i < 30; i++) {
      show(10, 600);
      assertThat(offset()).as("after %d readings", i).isEqualTo(-50);
      assertThat(feedback.isAtCap()).isTrue();
    }
    assertThat(feedback.alarms()).singleElement().asString().contains("stands at 10");
    results(3, 100, 600);
    assertThat(offset()).isCloseTo(0, within(0.1));
    assertThat(feedback.isAtCap()).isFalse();
  }

  @Test
  void anEditEndsTheHoldAtTheCapOnlyIfItExplainsTheResults() {
    results(12, 100, 600);
    results(12, 10, 600);
    feedback.useModel((inputs, setpoints) -> Map.of("y", 102.0));
    assertThat(offset()).isEqualTo(-51);
    assertThat(feedback.isAtCap()).isTrue();
    feedback.useModel((inputs, setpoints) -> Map.of("y", 12.0));
    assertThat(offset()).isCloseTo(-2, within(0.1));
    assertThat(feedback.isAtCap()).isFalse();
  }

  @Test
  void anEditDoesNotMakeAStuckAnalyserBelieved() {
    results(12, 100, 600);
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 60; i++) {
      show(88 + 0.5 * random.nextGaussian(), 600);
      x = 100 - offset();
    }
    assertThat(feedback.alarms()).hasSize(1);
    double before = offset();
    feedback.useModel((inputs, setpoints) -> Map.of("y", requireNonNull(setpoints.get("x")) + 1));
    for (int i = 0; i < 10; i++) {
      show(88 + 0.5 * random.nextGaussian(), 600);
      assertThat(offset()).isCloseTo(before - 1, within(1e-9));
    }
    assertThat(feedback.alarms()).hasSize(1);
  }

  @Test
  void aValueLeftFromAStopBeforeTheFirstStartIsNoResult() {
    feedback =
        new MeasurementFeedback(
            new LoopTracker.Context(TAG, memory, new TimeScale(1), clocks),
            Map.of(
                "y",
                new MeasurementSettings(Duration.ofHours(1), Duration.ZERO, 1.0, null, null, null)),
            (inputs, setpoints) -> Map.of("y", 100.0));
    feedback.observeStopped();
    for (int i = 0; i < 5; i++) {
      show(0, 600);
    }
    assertThat(offset()).isZero();
  }

  @Test
  void aCoarseAnalyserOnASteadyPlantRaisesNoAlarm() {
    for (int i = 0; i < 500; i++) {
      show(i < 40 && i % 3 == 0 ? 105 : 100, 600);
      assertThat(feedback.alarms()).isEmpty();
    }
  }

  @Test
  void aTagThatNeverMovesCannotWindTheOffsetUp() {
    for (int i = 0; i < 200; i++) {
      show(88, 600);
      x = 100 - offset();
      assertThat(x).isBetween(100.0, 112.1);
    }
    assertThat(feedback.alarms()).singleElement().asString().contains("stands at 88");
    assertThat(offset()).isZero();
  }

  /** The loop holds y at 100, while the plant drifts at a random rate for a random time. */
  @Test
  void aHealthyDriftingPlantRaisesNoAlarm() {
    for (int seed = 0; seed < 12; seed++) {
      startAfresh();
      SplittableRandom random = new SplittableRandom(seed);
      double rate = 0.3 * random.nextDouble();
      int end = 40 + random.nextInt(100);
      for (int i = 0; i < 200; i++) {
        show(x + rate * Math.min(i, end) - 20 + random.nextGaussian(), 600);
        x = 100 - offset();
        assertThat(feedback.alarms()).as("seed %d, result %d", seed, i).isEmpty();
      }
      assertThat(x + rate * end - 20).isCloseTo(100, within(1.5));
    }
  }

  @Test
  void anEntryIsComparedWithItsSampleAndCanBeCorrectedAfterARestart() {
    LoopSettings manual = loop("{manual: true}");
    entries = Map.of("measured.y", List.of());
    feedback = start(manual);
    show(0, 600);
    ManualEntry typo =
        new ManualEntry(1, 108, clocks.now(), clocks.nanos(), "ann", clocks.now(), false);
    show(0, 600);
    x = 150;
    show(0, 600);
    entries = Map.of("measured.y", List.of(typo));
    assertThat(offset()).isEqualTo(8);

    feedback = start(manual);
    show(0, 600);
    assertThat(offset()).isEqualTo(8);
    List<ManualEntry> corrected = new ArrayList<>(List.of(typo.asWithdrawn()));
    corrected.add(
        new ManualEntry(2, 103, typo.sampledAt(), typo.sampledNanos(), "ann", clocks.now(), false));
    entries = Map.of("measured.y", corrected);
    assertThat(offset()).isEqualTo(3);

    feedback.forget(ForgetReason.RECORDS_LOST);
    assertThat(offset()).isEqualTo(3);
    feedback.forget(ForgetReason.DISCARDED);
    feedback = start(manual);
    show(0, 600);
    assertThat(offset()).isZero();
  }

  @Test
  void anEntryCanBeWithdrawnOrComeLateAfterAnEdit() {
    entries = Map.of("measured.y", List.of());
    feedback = start(loop("{manual: true}"));
    show(0, 600);
    ManualEntry good = entry(1, 102);
    show(0, 600);
    ManualEntry late = entry(3, 103);
    show(0, 600);
    ManualEntry typo = entry(2, 106);
    entries = Map.of("measured.y", List.of(good, typo));
    show(0, 600);
    feedback.useModel((inputs, setpoints) -> Map.of("y", 110.0));
    assertThat(offset()).isCloseTo(-6, within(1e-9));
    entries = Map.of("measured.y", List.of(good, typo.asWithdrawn()));
    assertThat(offset()).isCloseTo(-8, within(1e-9));
    entries = Map.of("measured.y", List.of(good, typo.asWithdrawn(), late));
    assertThat(offset()).isCloseTo(-7.5, within(1e-9));
    // The restart goes back to the first model.
    feedback = start(loop("{manual: true}"));
    show(0, 600);
    assertThat(offset()).isCloseTo(2.5, within(1e-9));
    entries = Map.of("measured.y", List.of(good, typo.asWithdrawn(), late.asWithdrawn()));
    assertThat(offset()).isCloseTo(2, within(1e-9));
  }

  @Test
  void theMeterOfAPartThatIsOffIsNotStuckUntilThePartStarts() {
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 40; i++) {
      show(108 + random.nextGaussian(), 600);
    }
    double learned = offset();
    x = 0;
    for (int i = 0; i < 100; i++) {
      show(0, 600);
      assertThat(feedback.alarms()).isEmpty();
    }
    x = 100;
    show(0, 600);
    assertThat(feedback.alarms()).isEmpty();
    assertThat(offset()).isEqualTo(learned);
    for (int i = 0; i < 10; i++) {
      show(0, 600);
    }
    assertThat(feedback.alarms()).singleElement().asString().contains("stands at 0");
    assertThat(offset()).isEqualTo(learned);
  }

  @Test
  void aMeterThatStaysAtZeroWhileItsPartStartsSlowlyTeachesNothing() {
    settings = new MeasurementSettings(Duration.ZERO, Duration.ofHours(1), 1.0, null, null, null);
    startAfresh();
    x = 0;
    for (int i = 0; i < 12; i++) {
      show(0, 600);
    }
    x = 100;
    for (int i = 0; i < 100; i++) {
      show(0, 600);
      assertThat(offset()).isZero();
    }
    assertThat(feedback.alarms()).singleElement().asString().contains("stands at 0");
  }

  @Test
  void aMeterThatStaysAtZeroWhenAnOperatorStartsItsPartTeachesNothing() {
    x = 0;
    for (int i = 0; i < 12; i++) {
      show(0, 600);
    }
    x = 100;
    restricted = Map.of("x", new Bounds(0, 300, 50.0, 0, false).inHandAt(x));
    for (int i = 0; i < 100; i++) {
      show(0, 600);
      assertThat(offset()).isZero();
    }
    assertThat(feedback.alarms()).singleElement().asString().contains("stands at 0");
  }

  @Test
  void resultsThatShareASamplingTimeAreComparedWithThatMoment() {
    LoopSettings timed = loop("{node: i=2}, measuredTime: {node: i=3}");
    feedback = start(timed);
    show(0, 600);
    double sampled = (double) clocks.now().getEpochSecond();
    x = 150;
    for (int i = 0; i < 3; i++) {
      observe(Map.of("measured.y", 104.0, "measuredTime", sampled), 600);
    }
    assertThat(offset()).isEqualTo(4);
  }

  private static LoopSettings loop(String measurement) {
    String yaml =
        """
        servers: {s: {endpoint: "opc.tcp://127.0.0.1:4840"}}
        loops:
          a:
            kind: formula
            schedule: every 10m
            model: {variables: {x: [0, 300]}, define: {y: x}, minimize: y%s}
            inputs: {measured.y: %s}
            outputs: {x: {node: i=1, limits: [0, 300], maxStep: 50}}
        """
            .formatted(measurement.contains("Time") ? " + measuredTime" : "", measurement);
    return requireNonNull(Examples.plant(yaml, Examples.FOLDER).file().loops().get("a"));
  }

  private MeasurementFeedback start(LoopSettings loop) {
    MeasurementFeedback started =
        new MeasurementFeedback(
            new LoopTracker.Context(
                loop, memory, new TimeScale(1), clocks, () -> Duration.ZERO, () -> entries),
            Map.of("y", settings),
            (inputs, setpoints) -> Map.of("y", requireNonNull(setpoints.get("x"))));
    started.enter(Mode.AUTO);
    return started;
  }

  private ManualEntry entry(long id, double value) {
    return new ManualEntry(id, value, clocks.now(), clocks.nanos(), "ann", clocks.now(), false);
  }

  private void startAfresh() {
    memory = new VolatileLoopMemory();
    feedback = start(TAG);
    x = 100;
  }

  private void results(int count, double value, int seconds) {
    for (int i = 0; i < count; i++) {
      show(value + 0.01 * Math.sin(i * i + 1), seconds);
    }
  }

  private void show(double value, int afterSeconds) {
    observe(Map.of("measured.y", value), afterSeconds);
  }

  private void observe(Map<String, Double> inputs, int afterSeconds) {
    clocks.advance(Duration.ofSeconds(afterSeconds));
    feedback.observe(
        new UnitObservation(
            clocks.nanos() / 1e9, clocks.now(), inputs, Map.of("x", x), true, restricted));
  }

  private double offset() {
    return requireNonNull(feedback.prepare().get("y")).offset();
  }
}
