package io.plantagent.config.historian;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.ZoneId;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WrittenMomentTest {
  private static final ZoneId ZONE = ZoneId.of("Asia/Shanghai");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2026-03-14T16:00",
        "2026-03-14 16:00:00",
        "2026/3/14 16:00",
        "2026年3月14日 下午4:00",
        "14.03.2026 16:00",
        "3/14/2026 4:00 PM",
        "14 Mar 2026 16:00",
        "2026-03-14T08:00:00Z",
        "2026-03-14T09:00:00+01:00[Europe/Berlin]"
      })
  void readsAMomentAsSpreadsheetsSaveIt(String text) {
    assertThat(WrittenMoment.parse(text, ZONE)).contains(Instant.parse("2026-03-14T08:00:00Z"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "03/04/2026 08:00",
        "14/03/26 08:00",
        "2026-03-14",
        "08:00:00",
        "2026-02-30 08:00",
        "2026-03-14T08:00+99",
        "soon",
        ""
      })
  void guessesNothing(String text) {
    assertThat(WrittenMoment.parse(text, ZONE)).isEmpty();
  }
}
