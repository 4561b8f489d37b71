package io.plantagent.agent.kind.furnace;

import io.plantagent.config.text.Message;
import io.plantagent.config.text.TextFormat;
import io.plantagent.config.yaml.Durations;
import io.plantagent.config.yaml.NumberParser;
import io.plantagent.config.yaml.Setting;
import java.time.Duration;

/** Between the files' durations and the model's seconds. */
final class SecondsConversion {
  private SecondsConversion() {}

  static double of(Duration duration) {
    return duration.toNanos() / 1e9;
  }

  /** A duration, or a plain number of seconds as the model's own times are written. */
  static double read(Setting setting) {
    return setting
        .parsed(
            text ->
                text.strip().matches(".*[a-z]")
                    ? of(Durations.parse(text))
                    : NumberParser.parse(text))
        .orElse(Double.NaN);
  }

  static Duration positive(Setting setting) {
    double seconds = read(setting);
    if (seconds < 1e-3 || seconds > 1e9) {
      setting.complain("Give a time from 1ms to 30 years, such as 10m.");
    }
    return Duration.ofMillis(Math.max(1, Math.round(Math.min(1e9, seconds) * 1e3)));
  }

  /** Roughly, for a sentence. */
  static Message inWords(double seconds) {
    if (seconds < 180) {
      return Message.of("furnace.seconds", TextFormat.number(seconds, 3));
    }
    return seconds < 3 * 3600
        ? Message.of("furnace.minutes", TextFormat.number(seconds / 60, 3))
        : Message.of("furnace.hours", TextFormat.number(seconds / 3600, 3));
  }
}
