package io.plantagent.agent.kind.feedback;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.plantagent.agent.base.TimeScale;
import io.plantagent.agent.kind.LoopMemory;
import io.plantagent.agent.kind.LoopTracker;
import io.plantagent.agent.kind.UnitObservation;
import io.plantagent.agent.kind.VolatileLoopMemory;
import io.plantagent.agent.kit.Examples;
import io.plantagent.agent.kit.VirtualClocks;
import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.plant.Mode;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/**
 * The model says that y equals the setpoint x, and the loop holds y at 100. A sample is taken every
 * 2 h, an hour after it was made, and reported an hour later. A result's error is 1.
 */
class SampledProductTest {
  private static final MeasurementSettings SETTINGS =
      new MeasurementSettings(
          Duration.ofHours(2),
          Duration.ofMinutes(5),
          null,
          0.01,
          null,
          null,
          new SampledProduct(Duration.ofHours(1), 0.8, value -> 25));
  private static final LoopSettings TIMED =
      loop("measured.y: {node: i=2}, measuredTime: {node: i=3}");
  private static final LoopSettings UNTIMED = loop("measured.y: {node: i=2}");

  private final VirtualClocks clocks = new VirtualClocks();
  private final Map<String, Double> tags = new HashMap<>();
  private LoopMemory memory = new VolatileLoopMemory();
  private SplittableRandom random = new SplittableRandom(1);
  private double table;
  private double x = 100;
  private boolean timeIsStuck;
  private MeasurementFeedback feedback = start(TIMED);

  /** The drift has a deviation of 4 and a day's memory, where an ideal filter leaves about 2.1. */
  @Test
  void itFollowsADriftNearlyAsWellAsCanBeAndKnowsItsError() {
    for (int seed = 0; seed < 2; seed++) {
      startAfresh(seed % 2 == 0 ? TIMED : UNTIMED, seed);
      double drift = 0;
      double squares = 0;
      double claimed = 0;
      int alarms = 0;
      for (int i = 0; i < 360; i++) {
        double before = x;
        cycle(x + drift + random.nextGaussian());
        for (int hour = 0; hour < 2; hour++) {
          drift = 0.959 * drift + 1.13 * random.nextGaussian();
          squares += hour == 0 ? Math.pow(before + drift - 100, 2) : 0;
        }
        claimed += requireNonNull(learned().remainingError()) / 360;
        alarms += feedback.alarms().size();
      }
      double error = Math.sqrt(squares / 360);
      assertThat(error).isLessThan(2.35).isCloseTo(claimed, within(0.4));
      assertThat(alarms).isZero();
    }
  }

  @Test
  void mereNoiseIsAveragedEvenIfTheFileUnderstatesIt() {
    double squares = 0;
    for (int i = 0; i < 200; i++) {
      cycle(x + 3 * random.nextGaussian());
      squares += i < 50 ? 0 : Math.pow(x - 100, 2) / 150;
    }
    assertThat(Math.sqrt(squares)).isLessThan(1.5);
  }

  @Test
  void aWildResultIsIgnoredAndThreeThatAgreeAreBelievedOnce() {
    for (LoopSettings loop : List.of(TIMED, UNTIMED)) {
      startAfresh(loop, 1);
      healthy(20, 0);
      cycle(120);
      assertThat(learned().note().toString()).contains("not believed");
      healthy(2, 0);
      assertThat(x).isCloseTo(100, within(1.0));
      healthy(2, 12);
      assertThat(x).isCloseTo(100, within(1.0));
      for (int i = 0; i < 10; i++) {
        healthy(1, 12);
        assertThat(x).isCloseTo(88, within(1.5));
      }
    }
  }

  @Test
  void aFrozenValueWhoseTimeRunsOnMovesNothingAndRaisesTheAlarm() {
    for (double frozen : List.of(102.5, 112.0)) {
      startAfresh(TIMED, 2);
      healthy(30, 0);
      for (int i = 0; i < 30; i++) {
        cycle(frozen);
        assertThat(x).isCloseTo(100, within(2.5));
      }
      assertThat(feedback.alarms()).singleElement().asString().contains("stands at");
      healthy(2, 0);
      assertThat(feedback.alarms()).isEmpty();
    }
  }

  @Test
  void resultsThatKeepAFalseLevelWithNoiseAreFoundAndUndone() {
    for (double level : List.of(101.0, 102.0, 105.0, 110.0)) {
      startAfresh(TIMED, (int) (level * 2));
      healthy(30, 0);
      for (int i = 0; i < 50; i++) {
        cycle(level + 0.7 * random.nextGaussian());
        assertThat(x).isCloseTo(100, within(12.0));
      }
      assertThat(x).isCloseTo(100, within(1.0));
      assertThat(feedback.alarms()).singleElement().asString().contains("does not follow");
    }
  }

  @Test
  void aQuietLaboratoryWidensTheErrorAndThenRaisesTheAlarm() {
    for (LoopSettings loop : List.of(TIMED, UNTIMED)) {
      startAfresh(loop, 4);
      healthy(30, 2);
      double error = requireNonNull(learned().remainingError());
      pass(10 * 60);
      assertThat(feedback.alarms()).isEmpty();
      assertThat(learned().remainingError()).isGreaterThan(error);
      pass(5 * 60);
      assertThat(feedback.alarms()).singleElement().asString().contains("no usable result");
      assertThat(learned().offset()).isCloseTo(2, within(1.5));
    }
  }

  @Test
  void aStuckSamplingTimeFallsBackOnTheDelay() {
    healthy(3, 0);
    timeIsStuck = true;
    healthy(15, 3);
    assertThat(x).isCloseTo(97, within(1.0));
    assertThat(learned().note().toString()).contains("uses labDelay");
  }

  @Test
  void anEditUsesUpTheOffsetAndTheRestOfItIsReal() {
    for (double[] editAndOffset : new double[][] {{5, 0}, {2, 3}, {9, 0}, {-4, 5}}) {
      startAfresh(TIMED, 5);
      for (int i = 0; i < 3; i++) {
        cycle(x + 5);
      }
      table = editAndOffset[0];
      feedback = start(TIMED);
      assertThat(learned().offset()).isCloseTo(editAndOffset[1], within(1e-9));
    }
  }

  @Test
  void anEditThatWasTakenForACorrectionAndIsRealIsLearnedFromTheNextSample() {
    healthy(30, 8);
    edit(8);
    healthy(1, 16);
    assertThat(x).isCloseTo(84, within(1.5));
  }

  @Test
  void anEditThatWasTakenForRealAndIsNotIsLearnedFromTheNextSample() {
    healthy(30, 0);
    edit(9);
    healthy(1, 0);
    assertThat(x).isCloseTo(100, within(1.5));
  }

  @Test
  void anEditThatIsTakenBackLeavesTheOffsetAsItWas() {
    for (double mistake : List.of(-9.0, -1.5, 3.0, 9.0)) {
      startAfresh(TIMED, 6);
      healthy(8, 5);
      double offset = learned().offset();
      edit(mistake);
      feedback = start(TIMED);
      edit(0);
      assertThat(learned().offset()).isCloseTo(offset, within(1e-9));
      cycle(x + 5 + 9);
      assertThat(learned().offset()).isCloseTo(offset, within(1e-9));
    }
  }

  @Test
  void oneWildResultIsNotBelievedBecauseItStands() {
    for (LoopSettings loop : List.of(TIMED, UNTIMED)) {
      for (int seed = 0; seed < 10; seed++) {
        startAfresh(loop, seed);
        healthy(10, 0);
        for (int i = 0; i < 8; i++) {
          cycle(115);
          assertThat(x).as("seed " + seed).isCloseTo(100, within(2.0));
        }
      }
    }
  }

  @Test
  void aResultOfLastWeekThatIsFoundAtTheStartIsNotUsed() {
    tags.put("measured.y", 105.0);
    tags.put("measuredTime", clocks.now().getEpochSecond() - 7 * 86400.0);
    pass(1);
    pass(60);
    assertThat(learned().offset()).isZero();
    healthy(1, 3);
    assertThat(x).isCloseTo(97, within(1.5));
  }

  private void edit(double change) {
    table = change;
    feedback.useModel(
        (inputs, setpoints) -> Map.of("y", change + requireNonNull(setpoints.get("x"))));
    x = 100 - table - learned().offset();
    pass(10);
  }

  private void healthy(int results, double offset) {
    for (int i = 0; i < results; i++) {
      cycle(x + offset + 0.5 * random.nextGaussian());
    }
  }

  /** The product that is made now is reported two hours later, and the loop then moves. */
  private void cycle(double result) {
    pass(10);
    double sampledAt = clocks.now().getEpochSecond() + 3600.0;
    pass(118);
    tags.put("measured.y", result);
    tags.put("measuredTime", timeIsStuck ? tags.getOrDefault("measuredTime", 0.0) : sampledAt);
    pass(1);
    pass(1);
    x = 100 - table - requireNonNull(feedback.offsets().get("y")).offset();
    pass(1);
  }

  private void pass(int minutes) {
    for (int left = minutes; left > 0; left -= 120) {
      clocks.advance(Duration.ofMinutes(Math.min(120, left)));
      feedback.observe(
          new UnitObservation(
              clocks.nanos() / 1e9, clocks.now(), Map.copyOf(tags), Map.of("x", x)));
    }
  }

  private LearnedOffset learned() {
    return requireNonNull(feedback.offsets().get("y"));
  }

  private void startAfresh(LoopSettings loop, int seed) {
    memory = new VolatileLoopMemory();
    random = new SplittableRandom(seed);
    tags.clear();
    table = 0;
    x = 100;
    feedback = start(loop);
  }

  private MeasurementFeedback start(LoopSettings loop) {
    MeasurementFeedback started =
        new MeasurementFeedback(
            new LoopTracker.Context(loop, memory, new TimeScale(1), clocks),
            Map.of("y", SETTINGS),
            (inputs, setpoints) -> Map.of("y", table + requireNonNull(setpoints.get("x"))));
    started.enter(Mode.AUTO);
    return started;
  }

  private static LoopSettings loop(String inputs) {
    String yaml =
        """
        servers: {s: {endpoint: "opc.tcp://127.0.0.1:4840"}}
        loops:
          a:
            kind: sinter
            schedule: every 10m
            model: {materials: [{name: x, price: 1, moisture: 0, y: 1}], chemistry: {y: [0, 2]}}
            inputs: {feedRate: 100, %s}
            outputs: {feed.x: {node: i=1, limits: [0, 300], maxStep: 50}}
        """
            .formatted(inputs);
    return requireNonNull(Examples.plant(yaml, Examples.FOLDER).file().loops().get("a"));
  }
}
