package io.plantagent.config.scenario;

import io.plantagent.config.text.TextFormat;
import io.plantagent.config.yaml.NumberParser;
import io.plantagent.config.yaml.Setting;
import java.util.Optional;

/** A value for a tag that may be a number or a Boolean. */
public final class Levels {
  private Levels() {}

  /** True is 1 and false is 0. Empty after a mistake. */
  public static Optional<Double> read(Setting setting) {
    return setting.parsed(
        text ->
            TextFormat.flag(text)
                .map(on -> on ? 1.0 : 0.0)
                .orElseGet(() -> NumberParser.parse(text)));
  }
}
