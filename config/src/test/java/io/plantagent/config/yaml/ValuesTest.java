package io.plantagent.config.yaml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ValuesTest {
  @Property(seed = "1")
  void everyFiniteNumberReadsBack(@ForAll double value) {
    assertThat(NumberParser.parse(Double.toString(value))).isEqualTo(value);
  }

  @Property(seed = "1")
  void everyDurationReadsBack(@ForAll int millis) {
    Duration duration = Duration.ofMillis(Math.abs((long) millis));

    assertThat(Durations.parse(Durations.format(duration))).isEqualTo(duration);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1,5",
        "1,250.5",
        "NaN",
        "Infinity",
        "1e999",
        "0x10",
        "5d",
        "5f",
        "10²",
        "5 mV",
        ""
      })
  void whatOnlyLooksLikeANumberIsRefused(String text) {
    assertThatThrownBy(() -> NumberParser.parse(text)).isInstanceOf(IllegalArgumentException.class);
  }

  @ParameterizedTest
  @CsvSource({
    "500ms, PT0.5S",
    "10 s, PT10S",
    "5min, PT5M",
    "1h30m, PT1H30M",
    "1.5h, PT1H30M",
    "30d, PT720H",
    "0, PT0S"
  })
  void durationsReadAsTyped(String text, Duration expected) {
    assertThat(Durations.parse(text)).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(strings = {"10", "-5m", "5M", "5 months", "1,5h", "99999d"})
  void aDurationInDoubtIsRefused(String text) {
    assertThatThrownBy(() -> Durations.parse(text)).isInstanceOf(IllegalArgumentException.class);
  }
}
