package io.plantagent.config.scenario;

import io.plantagent.config.yaml.Setting;
import java.util.List;

/** What a scenario may choose about the furnace plant. */
public record FurnaceSettings() {
  static FurnaceSettings defaults() {
    return new FurnaceSettings();
  }

  static FurnaceSettings still() {
    return defaults();
  }

  static FurnaceSettings read(Setting setting) {
    setting.allowOnly();
    return defaults();
  }

  /** The plant's tags, so that a file's mistake about one can be answered with its line. */
  public static List<String> tagNames() {
    return List.of();
  }
}
