package io.plantagent.agent.loop;

import static io.plantagent.agent.loop.BlockLoop.ALARM;
import static io.plantagent.agent.loop.BlockLoop.NODE;
import static io.plantagent.agent.loop.BlockLoop.X;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.plantagent.agent.kit.VirtualPlant;
import io.plantagent.agent.loop.input.EntryRequest;
import io.plantagent.agent.record.LoopEvent;
import io.plantagent.agent.record.Outcome;
import io.plantagent.config.plant.Mode;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ManualInputTest {
  private static String file(String keys) {
    return BlockLoop.file("")
        .replace("minInterval: 1h", "minInterval: 2s")
        .replace("a: {node: \"" + NODE + "U.A\"}", "a: {manual: true" + keys + "}");
  }

  private static VirtualPlant started(String keys) {
    return BlockLoop.started(file(keys));
  }

  private static Instant enter(VirtualPlant plant, double value, long secondsAgo) {
    Instant time = plant.clocks.now().minusSeconds(secondsAgo);
    ask(plant, EntryRequest.of(value, time));
    return time;
  }

  private static void ask(VirtualPlant plant, EntryRequest request) {
    plant.loop().enter("a", request, "ana");
  }

  private static Double value(VirtualPlant plant) {
    return plant.loop().snapshot().seen().inputs().get("a");
  }

  private static List<String> events(VirtualPlant plant) {
    return plant
        .journal
        .events(
            new LoopEvent.Query("unit", Set.of(LoopEvent.Type.ENTRY), null, null),
            Long.MAX_VALUE,
            1000)
        .stream()
        .map(event -> event.words().toString())
        .toList();
  }

  @Test
  void aNeededInputHoldsBeforeItsFirstEntryAndPastItsAgeAndIsDueBeforeThat() {
    VirtualPlant plant = started(", maxAge: 100s");
    assertThat(plant.loop().status().reason().toString()).contains("a has no entry yet (enter it");
    assertThat(plant.flag(ALARM)).isTrue();
    assertThat(plant.loop().snapshot().dueInputs()).hasSize(1);

    enter(plant, 25, 70);
    plant.run(5);
    assertThat(plant.number(X)).isCloseTo(25, within(0.01));
    assertThat(plant.flag(ALARM)).isFalse();
    assertThat(plant.loop().snapshot().dueInputs()).isEmpty();

    plant.run(10);
    assertThat(plant.loop().snapshot().dueInputs()).hasSize(1);
    assertThat(plant.flag(ALARM)).isFalse();
    plant.run(17);
    assertThat(plant.loop().status().reason().toString()).contains("a is too old");
    assertThat(plant.mode()).isEqualTo(Mode.AUTO);
  }

  @Test
  void anOlderSampleLeavesTheValueAndTheJournalKeepsEveryChangeButNoRetry() {
    VirtualPlant plant = started("");
    Instant first = enter(plant, 22, 60);
    Instant older = enter(plant, 21, 600);
    assertThat(value(plant)).isEqualTo(22);

    Instant oldest = older.minusSeconds(60);
    for (EntryRequest request :
        List.of(
            EntryRequest.of(23, first),
            new EntryRequest(23.0, oldest, first),
            EntryRequest.withdrawing(older))) {
      ask(plant, request);
      ask(plant, request);
      assertThat(value(plant)).isEqualTo(oldest.equals(request.sampledAt()) ? 21 : 23);
    }
    assertThat(events(plant))
        .containsExactly(
            "ana withdrew the entry 21 of a",
            "ana corrected the sampling time of the entry 23 of a",
            "ana corrected a from 22 to 23",
            "ana entered 21 for a",
            "ana entered 22 for a");
    assertThatThrownBy(() -> ask(plant, new EntryRequest(5.0, null, older)))
        .hasMessageContaining("no recent entry");
  }

  @Test
  void afterAnyEntriesWithdrawalsAndRestartsTheLatestSampleGivesTheValue() {
    Random random = new Random(17);
    VirtualPlant plant = started("");
    Instant start = plant.clocks.now();
    TreeMap<Instant, Double> expected = new TreeMap<>();
    for (int i = 0; i < 90; i++) {
      Instant time = start.minusSeconds(random.nextInt(6));
      if (random.nextBoolean() && expected.remove(time) != null) {
        ask(plant, EntryRequest.withdrawing(time));
      } else {
        expected.put(time, 20.0 + random.nextInt(3));
        ask(plant, EntryRequest.of(expected.get(time), time));
      }
      if (random.nextInt(8) == 0) {
        plant.restart();
      }
      assertThat(value(plant.run(0.3)))
          .as("step %d", i)
          .isEqualTo(expected.isEmpty() ? null : expected.lastEntry().getValue());
    }
  }

  @Test
  void theValueInForceOutlastsAnyNumberOfOlderEntries() {
    VirtualPlant plant = started("");
    enter(plant, 22, 0);
    IntStream.rangeClosed(1, 120).forEach(i -> enter(plant, 21, i));
    assertThat(value(plant)).isEqualTo(22);
    assertThat(plant.loop().snapshot().manualInputs().get("a").entries()).hasSize(100);
  }

  @Test
  void aCorrectionOfTheOldestKeptEntryShowsAsWithdrawnAndCanBeRetried() {
    VirtualPlant plant = started("");
    Instant oldest = enter(plant, 29, 500);
    IntStream.range(1, 100).forEach(i -> enter(plant, 21, 200 - i));
    EntryRequest correction = new EntryRequest(22.0, oldest.plusSeconds(5), oldest);
    ask(plant, correction);
    ask(plant, correction);
    assertThat(plant.loop().snapshot().manualInputs().get("a").entries())
        .hasSize(100)
        .anyMatch(entry -> entry.withdrawn() && entry.value() == 29);
  }

  @Test
  void aRefusedCorrectionGivesTheLabel() {
    VirtualPlant plant = started(", label: Feed grade");
    assertThatThrownBy(() -> ask(plant, EntryRequest.withdrawing(plant.clocks.now())))
        .hasMessageContaining("a (Feed grade) has no recent entry");
  }

  @Test
  void theAgeOutlastsARestartAnEditAndStepsOfTheClock() {
    for (long hours : new long[] {-5, 0, 5}) {
      VirtualPlant plant = started(", maxAge: 100s");
      enter(plant, 25, 80);
      plant.clocks.setWall(plant.clocks.now().plus(Duration.ofHours(hours)));
      plant.run(5).restart();
      plant.run(5).reloadWith(file(", maxAge: 100s, drift: 1"), () -> {});
      assertThat(value(plant.run(5))).as("%d h", hours).isEqualTo(25);
      assertThat(value(plant.run(7))).as("%d h", hours).isNull();

      plant.clocks.setWall(plant.clocks.now().minus(Duration.ofHours(1)));
      plant.restart();
      assertThat(value(plant.run(1))).as("%d h, then set back", hours).isNull();
      enter(plant, 24, 0);
      assertThat(value(plant)).isEqualTo(24);
    }
  }

  @Test
  void anEditThatNarrowsTheRangeOrGivesATagEndsTheEntry() {
    VirtualPlant plant = started("");
    enter(plant, 25, 0);
    plant.reloadWith(file(", valid: [0, 24]"), () -> {});
    assertThat(plant.run(2).loop().status().reason().toString()).contains("no longer valid");
    plant.reloadWith(BlockLoop.file(""), () -> {});
    plant.run(2).reloadWith(file(""), () -> {});
    assertThat(value(plant.run(2))).isNull();
  }

  @Test
  void anEntryWithdrawsAdviceOnlyPastItsDrift() {
    VirtualPlant plant =
        BlockLoop.started(file(", drift: 1").replace("mode: auto", "mode: advisory"));
    enter(plant, 25, 0);
    long advice = plant.run(3).last().id();
    enter(plant, 25.5, 0);
    assertThat(plant.run(3).decision(advice).outcome()).isEqualTo(Outcome.ADVISED);

    enter(plant, 28, 0);
    assertThat(plant.loop().accept(advice, "ana")).isEmpty();
    assertThat(plant.decision(advice).message().toString()).contains("ana entered 28 for a");
    assertThat(plant.run(1).last().occasion().inputs()).containsEntry("a", 28.0);
    assertThat(plant.last().outcome()).isEqualTo(Outcome.ADVISED);
  }

  @ParameterizedTest
  @CsvSource({"0, 30", "-5, 30", "-5, 700"})
  void theTimeAwayCountsOnceAClockThatWasBehindAtTheStartIsSetRight(long hours, int seconds) {
    VirtualPlant plant = started(", maxAge: 1h");
    enter(plant, 25, 0);
    Instant stopped = plant.clocks.now();
    plant.clocks.setWall(stopped.plus(Duration.ofHours(hours)));
    plant.restart();
    plant.run(1).clocks.advance(Duration.ofSeconds(seconds));
    assertThat(value(plant.run(1))).isEqualTo(25);

    plant.clocks.setWall(stopped.plus(Duration.ofHours(2)));
    assertThat(value(plant.run(2))).isNull();
    enter(plant, 24, 0);
    assertThat(value(plant.run(2))).isEqualTo(24);
  }

  @Test
  void aStepOfTheClockLongAfterARestartAgesNothing() {
    VirtualPlant plant = started(", maxAge: 1h");
    enter(plant, 25, 0);
    plant.restart();
    plant.run(1).clocks.advance(Duration.ofMinutes(11));
    plant.run(1).clocks.setWall(plant.clocks.now().plus(Duration.ofHours(5)));
    assertThat(value(plant.run(2))).isEqualTo(25);
  }

  @Test
  void entriesDoNotFollowALoopToAnotherPlant() {
    VirtualPlant plant = started("");
    enter(plant, 25, 0);
    plant.restartWith(file("").replace(":4840", ":4841"));
    assertThat(value(plant.run(2))).isNull();
    enter(plant, 24, 0);
    plant.restart();
    assertThat(value(plant.run(2))).isEqualTo(24);
  }
}
