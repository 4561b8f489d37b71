package io.plantagent.config.yaml;

import io.plantagent.config.text.TextFormat;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * One thing wrong with a user's file.
 *
 * @param line counted from 1; 0 when the mistake is about the whole file
 * @param setting the dotted path of the setting, or empty
 * @param value what the user wrote, or null when there is nothing fit to show
 * @param remedy what is wrong and what to do
 */
public record Mistake(
    String file, int line, String setting, @Nullable String value, String remedy) {

  public static Mistake inFile(Path file, int line, String remedy) {
    return new Mistake(file.toString(), line, "", null, remedy);
  }

  @Override
  public String toString() {
    String place = line > 0 ? file + ":" + line : file;
    String subject = setting.isEmpty() ? "" : setting + (value == null ? "" : " = " + value) + ": ";
    return TextFormat.oneLine(place + ": " + subject + remedy);
  }
}
