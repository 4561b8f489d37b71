package io.plantagent.agent.loop;

import static io.plantagent.agent.loop.BlockLoop.ALARM;
import static io.plantagent.agent.loop.BlockLoop.HEARTBEAT;
import static io.plantagent.agent.loop.BlockLoop.IN_CONTROL;
import static io.plantagent.agent.loop.BlockLoop.NODE;
import static io.plantagent.agent.loop.BlockLoop.X;
import static io.plantagent.agent.loop.BlockLoop.Y;
import static io.plantagent.agent.loop.BlockLoop.aim;
import static io.plantagent.agent.loop.BlockLoop.written;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kind.Question;
import io.plantagent.agent.kind.StepRules;
import io.plantagent.agent.kit.DelegatingUnit;
import io.plantagent.agent.kit.VirtualPlant;
import io.plantagent.agent.loop.input.OutputChoice;
import io.plantagent.agent.record.Cause;
import io.plantagent.agent.record.JournalException;
import io.plantagent.agent.record.LoopEvent;
import io.plantagent.agent.record.Outcome;
import io.plantagent.agent.record.Write;
import io.plantagent.config.plant.Mode;
import io.plantagent.config.scenario.Fault;
import io.plantagent.config.scenario.Status;
import io.plantagent.config.text.Message;
import io.plantagent.config.yaml.Range;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PartialControlTest {
  private static final String ENABLE = "U.Enable";
  private static final String LOW = "U.Low";
  private static final String HIGH = "U.High";

  /** The best y depends on x, so that working around x shows. */
  private static String file(String keys) {
    return BlockLoop.file(keys)
        .replace("minInterval: 1h", "minInterval: 2s")
        .replace("(x - a)^2 + (y - b)^2", "(x - a)^2 + (y - b - (x - a))^2")
        .replace(
            "x: {node:",
            "x: {enable: \"%1$sU.Enable\", low: \"%1$sU.Low\", high: \"%1$sU.High\", node:"
                .formatted(NODE));
  }

  private static VirtualPlant started(String keys, Fault... faults) {
    return BlockLoop.started(file(keys), faults);
  }

  private static List<LoopEvent> events(VirtualPlant plant) {
    return plant.journal.events(
        new LoopEvent.Query("unit", Set.of(LoopEvent.Type.OUTPUT), null, null),
        Long.MAX_VALUE,
        1000);
  }

  private static void enable(VirtualPlant plant, String output, boolean enabled) {
    plant.loop().restrict(output, choice -> choice.withEnabled(enabled), "ana");
  }

  private static void limit(VirtualPlant plant, String output, Range limits) {
    plant.loop().restrict(output, choice -> choice.withLimits(limits), "ana");
  }

  private static void assertAlwaysInControl(VirtualPlant plant) {
    assertThat(plant.mode()).isEqualTo(Mode.AUTO);
    assertThat(written(plant, IN_CONTROL).stream().dropWhile(value -> value == 0))
        .containsOnly(1.0);
  }

  @Test
  void anOutputInHandMovesFreelyAndTheOthersWorkAroundIt() {
    VirtualPlant plant = started("");
    plant.set(ENABLE, false);
    plant.set(X, 26);
    plant.run(3);
    assertThat(plant.number(Y)).isCloseTo(26, within(0.01));
    plant.set(X, 23);
    plant.run(3);

    assertThat(plant.number(Y)).isCloseTo(23, within(0.01));
    assertThat(plant.last().occasion().why()).isEqualTo("the operator moved x to 23");
    assertThat(plant.last().occasion().basis().limits().get("x").inHand()).isTrue();
    assertThat(written(plant, X)).isEmpty();
    assertThat(plant.flag(ALARM)).isFalse();
    assertAlwaysInControl(plant);
    assertThat(events(plant))
        .singleElement()
        .satisfies(
            event -> {
              assertThat(event.words()).hasToString("the control system took x in hand");
              assertThat(event.detailAs(LoopEvent.OutputState.class).inHand()).isTrue();
            });
  }

  @Test
  void anOutputInHandIsExemptFromLimits() {
    VirtualPlant plant =
        BlockLoop.started(file("").replace("limits: [0, 100]", "limits: [5, 100]"));
    plant.set(ENABLE, false);
    plant.set(X, 2);
    plant.run(3);

    assertThat(plant.number(Y)).isEqualTo(10);
    assertAlwaysInControl(plant);
  }

  @Test
  void givingBackStepsFromTheOperatorsValueAndWatchesItAgain() {
    VirtualPlant plant = started("");
    enable(plant, "x", false);
    plant.set(X, 70);
    plant.run(3);
    enable(plant, "x", true);
    plant.run(3);

    assertThat(written(plant, X)).containsExactly(60.0);
    assertAlwaysInControl(plant);
    plant.set(X, 65);
    assertThat(plant.run(1).mode()).isEqualTo(Mode.ADVISORY);
  }

  @Test
  void aMoveOfAnotherOutputStillDropsTheLoop() {
    VirtualPlant plant = started("");
    enable(plant, "x", false);
    plant.run(1).set(Y, 40);

    assertThat(plant.run(1).mode()).isEqualTo(Mode.ADVISORY);
  }

  @Test
  void anOutputTakenMovedAndGivenBackWhileTheLoopIsBusyIsNoOverride() {
    VirtualPlant plant = started("");
    plant.set(ENABLE, false);
    plant.clocks.pause(Duration.ofMillis(200));
    plant.set(X, 50);
    plant.set(ENABLE, true);
    plant.clocks.pause(Duration.ofMillis(200));

    assertAlwaysInControl(plant.run(2));
  }

  @Test
  void withEveryOutputInHandTheLoopIsNotInControlAndNeedsNobody() {
    VirtualPlant plant = started("");
    plant.set(ENABLE, false);
    enable(plant, "y", false);
    double beats = plant.number(HEARTBEAT);
    aim(plant.run(3), 50, 50);

    assertThat(plant.flag(IN_CONTROL)).isFalse();
    assertThat(plant.flag(ALARM)).isFalse();
    assertThat(plant.number(HEARTBEAT)).isGreaterThan(beats + 1);
    assertThat(plant.last().reason()).isEqualTo("Held: every output is in the operator's hand.");
    assertThat(plant.mode()).isEqualTo(Mode.AUTO);
    enable(plant, "y", true);
    assertThat(plant.run(3).flag(IN_CONTROL)).isTrue();
    assertThat(written(plant, X)).isEmpty();
  }

  @Test
  void aSetpointOutsideTheStricterLimitsIsSteppedInside() {
    VirtualPlant plant = started("");
    plant.set(LOW, 35);
    plant.set(HIGH, 60);
    limit(plant, "x", new Range(45, 90));
    for (int i = 0; i < 4; i++) {
      plant.run(3).decide();
    }

    assertThat(written(plant, X)).containsExactly(30.0, 40.0, 45.0);
    assertThat(plant.last().occasion().basis().limits().get("x").range())
        .isEqualTo(new Range(45, 60));
    assertAlwaysInControl(plant);
  }

  @Test
  void theDeadbandDoesNotLeaveASetpointOutsideTheOperatorsLimits() {
    VirtualPlant plant = BlockLoop.started(file("").replace("deadband: 0.01", "deadband: 2"));
    plant.set(LOW, 21);

    assertThat(plant.run(1).number(X)).isEqualTo(21);
  }

  @Test
  void roundingGoesIntoTheOperatorsLimitsOrAsNearAsItCan() {
    VirtualPlant plant = started("resolution: 1");
    limit(plant, "x", new Range(24.2, 30));
    assertThat(plant.run(3).number(X)).isEqualTo(25);
    limit(plant, "x", new Range(28.1, 28.2));

    assertThat(plant.run(3).number(X)).isEqualTo(28);
    assertThat(plant.flag(ALARM)).isFalse();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          60|40|its low tag, at 60, is above its high tag, at 40
          0|0|its low and high of [0, 0] leave no room inside [0, 100]
          120|130|its low and high of [120, 130] leave no room inside [0, 100]
          NaN|40|its low tag is not finite
          """)
  void badLimitsPutTheOutputInHandWithAnAlarm(double low, double high, String cause) {
    VirtualPlant plant = started("");
    plant.set(LOW, low);
    plant.set(HIGH, high);
    aim(plant.run(3), 25, 30);

    assertThat(written(plant, X)).isEmpty();
    assertThat(plant.number(Y)).isCloseTo(25, within(0.01));
    assertThat(plant.run(1).flag(ALARM)).isTrue();
    assertThat(plant.loop().status().alarms())
        .singleElement()
        .asString()
        .isEqualTo("The loop has left x to the operator, because " + cause + ".");
    assertAlwaysInControl(plant);
    plant.set(LOW, 0);
    plant.set(HIGH, 100);
    assertThat(plant.run(3).number(X)).isCloseTo(25, within(0.01));
    assertThat(plant.flag(ALARM)).isFalse();
  }

  @Test
  void limitsNeitherStartNorStopAnOutputThatCanBeOff() {
    VirtualPlant plant =
        BlockLoop.started(file("zeroIsOff: true").replace("limits: [0, 100]", "limits: [5, 100]"));
    plant.set(HIGH, 0);
    plant.run(3);
    assertThat(plant.number(X)).isEqualTo(20);
    assertThat(plant.flag(ALARM)).isTrue();
  }

  @Test
  void aChangeWithdrawsAdviceAndNamesWhoMadeIt() {
    VirtualPlant plant = BlockLoop.started(file("").replace("mode: auto", "mode: advisory"));
    long advice = aim(plant, 25, 25);
    limit(plant, "x", new Range(0, 22));
    plant.run(0.2);

    assertThat(plant.decision(advice).outcome()).isEqualTo(Outcome.EXPIRED);
    assertThat(plant.last().occasion().why()).isEqualTo("ana limited x to [0, 22]");
    assertThat(plant.loop().accept(plant.last().id(), "ana").orElseThrow().outcome())
        .isEqualTo(Outcome.WRITTEN);
    assertThat(plant.number(X)).isCloseTo(22, within(0.01));
    assertThat(events(plant).get(0).by().who()).isEqualTo("ana");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aChangeJustBeforeTheWriteStopsIt(boolean takes) {
    VirtualPlant plant = started("");
    plant.journal.afterStore(
        decision -> {
          if (decision.isInFlight() && takes) {
            plant.set(ENABLE, false);
          } else if (decision.isInFlight()) {
            plant.set(HIGH, 20);
          }
        });
    long id = aim(plant, 28, 28);

    assertThat(plant.decision(id).outcome()).isEqualTo(Outcome.HELD);
    assertThat(written(plant.run(3), X)).isEmpty();
    assertAlwaysInControl(plant);
  }

  @Test
  void aChoiceThatWaitsForTheLoopBarsItsSteps() {
    VirtualPlant plant = started("");
    Runnable release = plant.loop().awaitOperator();
    aim(plant, 28, 28);
    assertThat(written(plant.run(2), X)).isEmpty();
    release.run();

    assertThat(plant.run(1).number(X)).isCloseTo(28, within(0.01));
    assertAlwaysInControl(plant);
  }

  @Test
  void choicesOutlastARestartAndANewNameForTheOutput() {
    VirtualPlant plant = started("");
    enable(plant, "x", false);
    limit(plant, "y", new Range(0, 24));
    plant.set(X, 22);
    plant.restartWith(file("").replace("x: ", "feed: ").replace("(x - a)", "(feed - a)"));
    aim(plant.run(5), 22, 50);

    assertThat(plant.mode()).isEqualTo(Mode.AUTO);
    assertThat(written(plant, X)).isEmpty();
    assertThat(plant.number(Y)).isCloseTo(24, within(0.01));
    assertThat(events(plant)).hasSize(2);
  }

  @Test
  void aChoiceIsRefusedWholeWhileTheJournalIsDown() {
    VirtualPlant plant = started("");
    plant.journal.setTrouble("the disk is full");

    assertThatThrownBy(() -> enable(plant, "x", false)).isInstanceOf(JournalException.class);
    assertThat(plant.loop().snapshot().choices().get("x")).isEqualTo(OutputChoice.FREE);
  }

  @Test
  void anOutputTakenOnItsRampIsLeftAloneAndNotRefreshed() {
    VirtualPlant plant = started("settle: 30s, refresh: 1s", new Fault.RampedWrite(X, 1));
    long id = aim(plant, 30, 30);
    plant.run(3).set(ENABLE, false);
    plant.set(X, 10);
    int sent = written(plant, X).size();
    plant.run(30);

    assertThat(plant.decision(id).writes())
        .extracting(Write::status)
        .containsExactly(Write.Status.INTERRUPTED, Write.Status.CONFIRMED);
    assertThat(written(plant, X)).hasSize(sent);
    assertThat(plant.flag(ALARM)).isFalse();
    assertAlwaysInControl(plant);
  }

  @Test
  void aTakingThatTheLoopWasTooBusyToSeeExcusesNoLaterMove() {
    VirtualPlant plant = started("");
    enable(plant, "x", false);
    plant.run(2);
    enable(plant, "x", true);
    plant.run(5).set(ENABLE, false);
    plant.link().sample();
    plant.set(ENABLE, true);
    plant.link().sample();

    plant.run(60).set(X, 50);

    assertThat(plant.run(2).mode()).isEqualTo(Mode.ADVISORY);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void anOutputGivenBackWhileAnotherStillRampsGoesOnFromTheOperatorsValue(boolean hadArrived) {
    VirtualPlant plant =
        started(
            "settle: 60s, refresh: 1s",
            new Fault.RampedWrite(Y, 0.4),
            new Fault.RampedWrite(X, hadArrived ? 10 : 0.4));
    long id = aim(plant, 30, 30);
    enable(plant.run(3), "x", false);
    plant.run(1).set(X, 12);
    enable(plant.run(1), "x", true);
    int sent = written(plant, X).size();

    assertThat(written(plant.run(5), X).stream().skip(sent)).isNotEmpty().containsOnly(12.0);
    assertAlwaysInControl(plant.run(20));
    assertThat(plant.decision(id).outcome()).isEqualTo(Outcome.WRITTEN);
  }

  @Test
  void anOutputGivenBackIsWatchedWhileAnotherStillRamps() {
    VirtualPlant plant =
        started("settle: 60s", new Fault.RampedWrite(Y, 0.4), new Fault.RampedWrite(X, 0.4));
    aim(plant, 30, 30);
    enable(plant.run(3), "x", false);
    plant.run(1).set(X, 12);
    enable(plant.run(1), "x", true);

    plant.run(3).set(X, 50);

    assertThat(plant.run(30).mode()).isEqualTo(Mode.ADVISORY);
  }

  @Test
  void aTagThatIsBadForAMomentDoesNotMakeTheLoopsOwnRampAnOperatorsMove() {
    VirtualPlant plant = started("settle: 30s", new Fault.RampedWrite(X, 1));
    long id = aim(plant, 30, 30);
    plant.run(2).set(LOW, Double.NaN);
    plant.run(1).set(LOW, 0);

    assertAlwaysInControl(plant.run(15));
    assertThat(plant.decision(id).writes())
        .extracting(Write::status)
        .containsOnly(Write.Status.CONFIRMED);
  }

  @Test
  void aLateWriteToAnOutputThatWasBrieflyInHandIsNoOperatorsMove() {
    VirtualPlant plant = started("settle: 10s", new Fault.DelayedWrite(X, Duration.ofSeconds(5)));
    aim(plant, 30, 30);
    enable(plant.run(1), "x", false);
    enable(plant.run(1), "x", true);

    assertAlwaysInControl(plant.run(15));
    assertThat(written(plant, X)).containsExactly(30.0);
  }

  @ParameterizedTest
  @ValueSource(doubles = {12, 28, 50})
  void aMomentInHandEarlyInARampExcusesNoLaterMove(double moved) {
    VirtualPlant plant = started("settle: 60s", new Fault.RampedWrite(X, 0.25));
    aim(plant, 30, 30);
    plant.run(2).set(LOW, Double.NaN);
    plant.run(1).set(LOW, 0);

    plant.run(15).set(X, moved);

    assertThat(plant.run(20).mode()).isEqualTo(Mode.ADVISORY);
    assertThat(plant.number(X)).isEqualTo(moved);
  }

  @Test
  void aLimitThatWaversWithinTheToleranceHoldsNothing() {
    VirtualPlant plant = started("");
    plant.set(HIGH, 25);
    plant.run(3).set("U.A", 40);
    plant.run(1);
    // The fresh read sees this, and no notification has yet.
    plant.set(HIGH, 24.95);
    plant.loop().request(Cause.REQUESTED, Message.EMPTY);
    plant.loop().tick();

    assertThat(plant.last().outcome()).isEqualTo(Outcome.WRITTEN);
    assertThat(plant.number(X)).isStrictlyBetween(20.0, 25.05);
  }

  @Test
  void aSolveThatAnOperatorsChoiceCancelsRaisesNoAlarm() {
    VirtualPlant plant =
        BlockLoop.started(
            file("")
                .replace(
                    "minimize:", "constraints: [\"(x - 30)^2 + (y - 30)^2 <= 1\"], minimize:"));
    AtomicBoolean chooses = new AtomicBoolean();
    plant.disguise(
        unit ->
            new DelegatingUnit(unit) {
              @Override
              public Answer solve(Question question) {
                if (chooses.getAndSet(false)) {
                  plant.loop().awaitOperator();
                }
                return super.solve(question);
              }
            });
    plant.run(10).set(ENABLE, false);
    plant.set(X, 30);
    plant.run(3).set(Y, 30);
    plant.loop().setMode(Mode.SHADOW, "ana");
    plant.run(1).set(Y, 80);
    assertThat(plant.run(1).loop().status().alarms()).isEmpty();
    chooses.set(true);

    assertThat(plant.decide().outcome()).isEqualTo(Outcome.HELD);
    assertThat(plant.run(1).loop().status().alarms()).isEmpty();
  }

  @Test
  void aChoiceOutlastsANewNameAndThenANewNode() {
    VirtualPlant plant = started("");
    enable(plant, "x", false);
    String renamed = file("").replace("x: ", "feed: ").replace("(x - a)", "(feed - a)");
    plant.restartWith(renamed);

    plant.run(3).restartWith(renamed.replace("U.X", "U.Remote"));

    assertThat(plant.run(3).loop().snapshot().choices().get("feed").enabled()).isFalse();
  }

  @Test
  void aUnitThatMustNotFreezeFallsBackWhenItsSetpointGoesBadWithItsEnable() {
    VirtualPlant plant = started("");
    plant.disguise(
        unit ->
            new DelegatingUnit(unit) {
              @Override
              public StepRules stepRules() {
                return new StepRules() {
                  @Override
                  public boolean isSafeToFreeze() {
                    return false;
                  }
                };
              }
            });
    plant.run(5).inject(new Fault.Quality(ENABLE, Status.BAD));
    plant.inject(new Fault.Quality(X, Status.BAD));

    double beats = plant.run(2).number(HEARTBEAT);

    assertThat(plant.run(5).number(HEARTBEAT)).isEqualTo(beats);
  }

  @Test
  void adviceThatABlinkOfATagWithdrewIsGivenAgain() {
    VirtualPlant plant = BlockLoop.started(file("").replace("mode: auto", "mode: advisory"));
    aim(plant, 25, 25);
    plant.set(ENABLE, false);
    plant.link().sample();
    plant.set(ENABLE, true);
    plant.loop().tick();

    assertThat(plant.run(3).loop().snapshot().offer()).isNotNull();
  }

  @Test
  void aLostLinkIsNoOperatorsDoing() {
    VirtualPlant plant = started("");
    plant.link().setUp(false);
    plant.run(3).link().setUp(true);
    plant.run(5);

    assertThat(events(plant)).isEmpty();
  }

  @Test
  void aFlappingTagBuysNoStepsAndCannotFloodTheJournal() {
    VirtualPlant plant = BlockLoop.started(file("").replace("minInterval: 2s", "minInterval: 1m"));
    plant.set("U.A", 90);
    for (int i = 0; i < 100; i++) {
      plant.set(ENABLE, i % 2 == 1);
      plant.run(0.3);
    }

    assertThat(written(plant, Y)).hasSizeLessThanOrEqualTo(1);
    assertThat(events(plant)).hasSizeBetween(5, 12);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void noWriteGoesAgainstAnOperator(int seed) {
    Random random = new Random(seed);
    VirtualPlant plant = started(seed == 2 ? "resolution: 0.5" : "");
    int moves = 0;
    for (int round = 0; round < 40; round++) {
      boolean enabled = random.nextInt(4) > 0;
      double low = (float) (random.nextDouble() * 50);
      double high = (float) (low + 1 + random.nextDouble() * 49);
      plant.set(ENABLE, enabled);
      plant.set(LOW, low);
      plant.set(HIGH, high);
      if (!enabled) {
        plant.set(X, random.nextInt(100));
      }
      double at = plant.number(X);
      int sent = written(plant, X).size();
      aim(plant, random.nextDouble() * 100, random.nextDouble() * 100);
      List<Double> all = written(plant.run(3), X);
      for (double value : all.subList(sent, all.size())) {
        assertThat(enabled).isTrue();
        assertThat(value)
            .isBetween(Math.max(at - 10, Math.min(at, low)), Math.min(at + 10, Math.max(at, high)));
        at = value;
        moves++;
      }
    }

    assertThat(moves).isGreaterThan(20);
    assertAlwaysInControl(plant);
  }

  @Test
  void aRampThatIsStoppedShortAfterAMomentInHandIsNoInterruption() {
    VirtualPlant plant = started("settle: 60s", new Fault.RampedWrite(X, 0.25));
    long id = aim(plant, 30, 30);
    enable(plant.run(2), "x", false);
    enable(plant.run(1), "x", true);
    plant.run(5).set(X, plant.number(X));
    assertThat(plant.run(20).mode()).isEqualTo(Mode.ADVISORY);
    assertThat(plant.decision(id).writes().get(0).status()).isEqualTo(Write.Status.ALTERED);
  }

  @Test
  void anOutputInHandCostsNoTicksAndIsRefreshedOnceItIsGivenBack() {
    VirtualPlant plant = started("refresh: 5s");
    enable(plant, "x", false);
    int ticks = plant.run(10).ticks;
    assertThat(plant.run(20).ticks - ticks).isLessThan(40);

    int sent = written(plant, X).size();
    enable(plant, "x", true);
    assertThat(written(plant.run(11), X)).hasSize(sent + 3);
  }
}
