package io.plantagent.config.scenario;

import io.plantagent.config.yaml.Numbers;
import io.plantagent.config.yaml.Setting;
import java.util.Locale;
import java.util.Optional;

/** A value for a tag that may be a number or a Boolean. */
public final class Levels {
  private Levels() {}

  /** True is 1 and false is 0. Empty after a mistake. */
  public static Optional<Double> read(Setting setting) {
    return setting.parsed(
        text ->
            switch (text.toLowerCase(Locale.ROOT)) {
              case "true", "yes", "on" -> 1.0;
              case "false", "no", "off" -> 0.0;
              default -> Numbers.parse(text);
            });
  }
}
