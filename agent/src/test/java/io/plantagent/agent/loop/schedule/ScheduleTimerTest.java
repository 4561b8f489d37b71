package io.plantagent.agent.loop.schedule;

import static io.plantagent.agent.kit.LivePlant.soon;
import static org.assertj.core.api.Assertions.assertThat;

import io.plantagent.agent.base.TimeScale;
import io.plantagent.agent.kit.VirtualClocks;
import io.plantagent.config.plant.LoopSchedule;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScheduleTimerTest {
  private static final LoopSchedule CRON = new LoopSchedule.Cron("* * * * *", ZoneOffset.UTC);
  private static final LoopSchedule EVERY = new LoopSchedule.Every(Duration.ofMinutes(1));

  private final VirtualClocks clocks = new VirtualClocks();

  @Test
  void everyIsPlantTimeAndCronIsWallTime() {
    assertThat(firings(ScheduleTimer.of(EVERY, new TimeScale(60), clocks), 120)).isEqualTo(120);
    assertThat(firings(ScheduleTimer.of(CRON, new TimeScale(60), clocks), 120)).isEqualTo(2);
  }

  @ParameterizedTest
  @ValueSource(longs = {-86_400, -3_630, 3_630, 86_430})
  void aStepOfTheWallClockNeitherPausesNorFloods(long seconds) {
    for (LoopSchedule schedule : List.of(EVERY, CRON)) {
      ScheduleTimer timer = ScheduleTimer.of(schedule, new TimeScale(1), clocks);
      clocks.setWall(clocks.now().plusSeconds(seconds));

      assertThat(firings(timer, 600)).as("%s", schedule).isBetween(10, 11);
    }
  }

  @Test
  void aSmallStepBackDoesNotRepeatAFiring() {
    ScheduleTimer timer = ScheduleTimer.of(CRON, new TimeScale(1), clocks);
    assertThat(firings(timer, 61)).isOne();
    clocks.setWall(clocks.now().minusSeconds(3));

    assertThat(firings(timer, 30)).isZero();
  }

  @Test
  void inVirtualTimeALongStepOfTheClockFiresOnce() {
    ScheduleTimer timer = ScheduleTimer.inVirtualTime(CRON, new TimeScale(1), clocks, clocks::now);
    clocks.advance(Duration.ofSeconds(630));

    assertThat(timer.take()).isTrue();
    assertThat(timer.take()).isFalse();
  }

  @Test
  void aMissedCronFiringIsSkipped() {
    ScheduleTimer timer = ScheduleTimer.of(CRON, new TimeScale(1), clocks);
    clocks.advance(Duration.ofSeconds(630));

    assertThat(timer.take()).isFalse();
    assertThat(timer.untilNext()).contains(Duration.ofSeconds(30));
  }

  /**
   * Quartz waits on the real clock, so only the watch for clock jumps can fire this within the
   * hour.
   */
  @Test
  void quartzIsSetAgainWhenTheClockSteps() {
    AtomicInteger rung = new AtomicInteger();
    LoopSchedule noon = new LoopSchedule.Cron("0 12 * * *", ZoneOffset.UTC);
    try (QuartzScheduler scheduler = new QuartzScheduler(clocks)) {
      scheduler.add(
          "noon", ScheduleTimer.of(noon, new TimeScale(1), clocks), rung::incrementAndGet);
      clocks.setWall(Instant.parse("2026-03-02T12:00:01Z"));

      soon().untilAsserted(() -> assertThat(rung).hasValue(1));
    }
  }

  private int firings(ScheduleTimer timer, int seconds) {
    int count = 0;
    for (int i = 0; i < seconds; i++) {
      clocks.advance(Duration.ofSeconds(1));
      count += timer.take() ? 1 : 0;
    }
    return count;
  }
}
