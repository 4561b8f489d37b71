package io.plantagent.agent.schedule;

import static io.plantagent.agent.kit.LivePlant.soon;
import static org.assertj.core.api.Assertions.assertThat;

import io.plantagent.agent.base.TimeScale;
import io.plantagent.agent.kit.VirtualClocks;
import io.plantagent.config.plant.Schedule;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TimetableTest {
  private static final Schedule CRON = new Schedule.Cron("* * * * *", ZoneOffset.UTC);
  private static final Schedule EVERY = new Schedule.Every(Duration.ofMinutes(1));

  private final VirtualClocks clocks = new VirtualClocks();

  @Test
  void everyIsPlantTimeAndCronIsWallTime() {
    assertThat(firings(Timetable.of(EVERY, new TimeScale(60), clocks), 120)).isEqualTo(120);
    assertThat(firings(Timetable.of(CRON, new TimeScale(60), clocks), 120)).isEqualTo(2);
  }

  @ParameterizedTest
  @ValueSource(longs = {-86_400, -3_630, 3_630, 86_430})
  void aStepOfTheWallClockNeitherPausesNorFloods(long seconds) {
    for (Schedule schedule : List.of(EVERY, CRON)) {
      Timetable timetable = Timetable.of(schedule, new TimeScale(1), clocks);
      clocks.setWall(clocks.now().plusSeconds(seconds));

      assertThat(firings(timetable, 600)).as("%s", schedule).isBetween(10, 11);
    }
  }

  @Test
  void aSmallStepBackDoesNotRepeatAFiring() {
    Timetable timetable = Timetable.of(CRON, new TimeScale(1), clocks);
    assertThat(firings(timetable, 61)).isOne();
    clocks.setWall(clocks.now().minusSeconds(3));

    assertThat(firings(timetable, 30)).isZero();
  }

  @Test
  void aMissedCronFiringIsSkipped() {
    Timetable timetable = Timetable.of(CRON, new TimeScale(1), clocks);
    clocks.advance(Duration.ofSeconds(630));

    assertThat(timetable.take()).isFalse();
    assertThat(timetable.untilNext()).contains(Duration.ofSeconds(30));
  }

  /** Quartz waits on the real clock, so only the watch for steps can ring this within the hour. */
  @Test
  void quartzIsSetAgainWhenTheClockSteps() {
    AtomicInteger rung = new AtomicInteger();
    Schedule noon = new Schedule.Cron("0 12 * * *", ZoneOffset.UTC);
    try (Alarms alarms = new Alarms(clocks)) {
      alarms.add("noon", Timetable.of(noon, new TimeScale(1), clocks), rung::incrementAndGet);
      clocks.setWall(Instant.parse("2026-03-02T12:00:01Z"));

      soon().untilAsserted(() -> assertThat(rung).hasValue(1));
    }
  }

  private int firings(Timetable timetable, int seconds) {
    int count = 0;
    for (int i = 0; i < seconds; i++) {
      clocks.advance(Duration.ofSeconds(1));
      count += timetable.take() ? 1 : 0;
    }
    return count;
  }
}
