package io.plantagent.agent.loop.schedule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.plantagent.config.plant.LoopSchedule;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CronTimesTest {
  private static final ZoneId BERLIN = ZoneId.of("Europe/Berlin");

  /** 2026-03-02 is a Monday. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          */10 * * * *      | 03-02T08:10 03-02T08:20 03-02T08:30
          0 0/10 * * * ?    | 03-02T08:10 03-02T08:20 03-02T08:30
          0 6 * * 0         | 03-08T06:00 03-15T06:00 03-22T06:00
          0 6 * * 7         | 03-08T06:00 03-15T06:00 03-22T06:00
          0 0 6 ? * 1       | 03-08T06:00 03-15T06:00 03-22T06:00
          0 6 * * 1         | 03-09T06:00 03-16T06:00 03-23T06:00
          0 6 * * 5-7       | 03-06T06:00 03-07T06:00 03-08T06:00
          0 6 * * sat-mon   | 03-07T06:00 03-08T06:00 03-09T06:00
          0 6 * * */3       | 03-04T06:00 03-07T06:00 03-08T06:00
          0 6 4 * fri       | 03-04T06:00 03-06T06:00 03-13T06:00
          @monthly          | 04-01T00:00 05-01T00:00 06-01T00:00
          """)
  void unixAndQuartzEachKeepTheirOwnMeaning(String expression, String expected) {
    assertThat(firings(expression, ZoneOffset.UTC, "2026-03-02T08:00:00Z", 3)).isEqualTo(expected);
  }

  @Test
  void aTimeThatDaylightSavingSkipsFiresAtTheEndOfTheGap() {
    assertThat(firings("30 2 * * *", BERLIN, "2026-03-28T00:00:00Z", 3))
        .isEqualTo("03-28T01:30 03-29T01:00 03-30T00:30");
  }

  @Test
  void aTimeThatDaylightSavingRepeatsFiresOnce() {
    assertThat(firings("30 2 * * *", BERLIN, "2026-10-24T00:00:00Z", 3))
        .isEqualTo("10-24T00:30 10-25T00:30 10-26T01:30");
    assertThat(firings("30 2 * * *", BERLIN, "2026-10-25T01:10:00Z", 1))
        .as("asked during the second pass")
        .isEqualTo("10-26T01:30");
  }

  @ParameterizedTest
  @CsvSource({
    "Europe/Berlin, 2026-03-28T20:00:00Z",
    "Europe/Berlin, 2026-10-24T20:00:00Z",
    "America/Santiago, 2026-09-05T20:00:00Z",
    "Australia/Lord_Howe, 2026-04-04T10:00:00Z"
  })
  void anHourlyRhythmCarriesOnThroughAChange(String zone, Instant start) {
    CronTimes times = new CronTimes(new LoopSchedule.Cron("*/15 * * * *", ZoneId.of(zone)));
    Instant last = start;
    for (int i = 0; i < 60; i++) {
      assertThat(times.after(last)).contains(last.plusSeconds(900));
      last = last.plusSeconds(900);
    }
    assertThat(ZoneId.of(zone).getRules().nextTransition(start).getInstant()).isBefore(last);
  }

  @ParameterizedTest
  @CsvSource({
    "* * *, Write every 10m",
    "61 * * * *, not valid cron",
    "0 6 * * 8, not a weekday",
    "0 0 2 L-3 *, of its field",
    "0 0 2 * * ? 2054-2030, (Start year must be less",
    "0 8.30 * * *, three-letter name",
    "0 *10 * * *, three-letter name",
    "0 0 6 ? * MONDAY-FRIDAY, three-letter name",
    "0 0 6 1 JAN-JUN/2 ?, three-letter name",
    "0 0/:10 2 * * ?, three-letter name",
    "0 0 \u0007 ? * 6, three-letter name",
    "'0 , 0 ? * 6', three-letter name",
    "0 6 */2 * 1, List the days"
  })
  void aBadExpressionGetsARemedy(String expression, String remedy) {
    assertThatThrownBy(() -> new CronTimes(new LoopSchedule.Cron(expression, BERLIN)))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining(remedy);
  }

  @Test
  void aLineEndPartsFieldsAsASpaceDoes() {
    assertThat(firings("0 0 6 \n ? * 2", ZoneId.of("UTC"), "2026-03-03T00:00:00Z", 1))
        .isEqualTo("03-09T06:00");
  }

  /** In UTC, as month, day and time. */
  private static String firings(String expression, ZoneId zone, String after, int count) {
    CronTimes times = new CronTimes(new LoopSchedule.Cron(expression, zone));
    return Stream.iterate(Instant.parse(after), last -> times.after(last).orElseThrow())
        .skip(1)
        .limit(count)
        .map(time -> time.toString().substring(5, 16))
        .collect(Collectors.joining(" "));
  }
}
