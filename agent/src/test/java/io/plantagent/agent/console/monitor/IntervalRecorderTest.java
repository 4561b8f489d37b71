package io.plantagent.agent.console.monitor;

import static io.plantagent.agent.kit.CobaltExample.AUTO;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.plantagent.agent.kit.CobaltExample;
import io.plantagent.agent.kit.VirtualPlant;
import io.plantagent.agent.record.JournalException;
import io.plantagent.config.text.Message;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;

class IntervalRecorderTest {
  private static final String LOOP = "purification";

  private final VirtualPlant plant = CobaltExample.started(AUTO);
  private final IntervalRecorder recorder = new IntervalRecorder(plant.clocks);
  private final Instant start = plant.clocks.now();

  private void watch(int seconds, Alarm... alarms) {
    for (int i = 0; i < seconds; i += 10) {
      plant.clocks.advance(Duration.ofSeconds(10));
      recorder.see(
          LOOP,
          plant.loop().snapshot(),
          new LoopTotals(10, 10, 0, 0, 0, 1, Message.text("kg")),
          Map.of("orp.1", -550.0));
      recorder.endSample(10, List.of(alarms));
    }
  }

  private double saved(IntervalRecorder from, Instant since, Instant until) {
    List<IntervalTotals> all = new ArrayList<>();
    from.forEach(plant.journal, since, until, all::add);
    return all.stream()
        .filter(one -> one.loops().containsKey(LOOP))
        .mapToDouble(one -> one.shareWithin(since, until) * one.loops().get(LOOP).totals().saved())
        .sum();
  }

  @Test
  void anyPeriodCountsEachMomentOnceWhetherItIsStoredOrNot() {
    watch(1000);
    recorder.save(plant.journal);
    watch(700);

    for (int from = 0; from < 1700; from += 130) {
      assertThat(saved(recorder, start.plusSeconds(from), start.plusSeconds(from + 420)))
          .isCloseTo(Math.min(420, 1700 - from) / 10.0, within(1e-6));
    }
  }

  @Test
  void whatWaitedForTheJournalIsStoredLaterAndOutlastsARestart() {
    plant.journal.setTrouble("the disk is full");
    watch(900);
    assertThatThrownBy(() -> recorder.save(plant.journal)).isInstanceOf(JournalException.class);
    plant.journal.setTrouble(null);
    recorder.endInterval();
    recorder.save(plant.journal);

    assertThat(saved(new IntervalRecorder(plant.clocks), start, plant.clocks.now()))
        .isCloseTo(90, within(1e-6));
  }

  @Test
  void aNewAlarmIsOnRecordWithinHalfAMinuteInBothLanguages() {
    watch(30, new Alarm(LOOP, Message.of("hold.secondAgent"), plant.clocks.now(), null));
    recorder.save(plant.journal);
    List<IntervalTotals.AlarmTime> stored = new ArrayList<>();
    new IntervalRecorder(plant.clocks)
        .forEach(plant.journal, start, plant.clocks.now(), one -> stored.addAll(one.alarms()));

    assertThat(stored)
        .singleElement()
        .satisfies(
            alarm -> {
              assertThat(alarm.lastMillis() - alarm.firstMillis()).isEqualTo(30_000);
              assertThat(alarm.reason().in(Locale.CHINESE))
                  .isEqualTo(Message.of("hold.secondAgent").in(Locale.CHINESE));
            });
  }

  @Test
  void alarmsThatKeepComingDoNotShortenTheDayThatWaitsForTheJournal() {
    for (int i = 0; i < 360; i++) {
      watch(30, new Alarm(LOOP, Message.of("hold.secondAgent"), plant.clocks.now(), null));
    }

    assertThat(saved(recorder, start, plant.clocks.now())).isCloseTo(1080, within(1e-6));
  }
}
