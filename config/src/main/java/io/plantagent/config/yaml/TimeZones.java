package io.plantagent.config.yaml;

import io.plantagent.config.text.TextFormat;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.TreeSet;

/** Time zones by name. */
public final class TimeZones {
  private TimeZones() {}

  /**
   * Reads a zone such as Europe/Berlin or +08:00.
   *
   * @throws IllegalArgumentException with the remedy as its message
   */
  public static ZoneId parse(String text) {
    try {
      return ZoneId.of(TextFormat.plain(text));
    } catch (DateTimeException e) {
      throw new IllegalArgumentException(
          "Unknown time zone. "
              + TextFormat.nearest(text, new TreeSet<>(ZoneId.getAvailableZoneIds()))
                  .map(near -> "Did you mean " + near + "?")
                  .orElse("Write one such as Europe/Berlin, Asia/Shanghai or UTC."),
          e);
    }
  }
}
