package io.plantagent.config.yaml;

import io.plantagent.config.text.Message;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * One thing wrong with a user's file.
 *
 * @param line counted from 1; 0 when the mistake is about the whole file
 * @param place the dotted path of the setting, or a table's row and column, or empty
 * @param value what the user wrote, or null when there is nothing fit to show
 * @param message what is wrong and what to do
 */
public record Mistake(
    String file, int line, Message place, @Nullable String value, Message message) {

  /** With a remedy that is in English alone. */
  public Mistake(String file, int line, String setting, @Nullable String value, String remedy) {
    this(file, line, Message.text(setting), value, Message.text(remedy));
  }

  public static Mistake inFile(Path file, int line, String remedy) {
    return inFile(file, line, Message.text(remedy));
  }

  public static Mistake inFile(Path file, int line, Message remedy) {
    return new Mistake(file.toString(), line, Message.EMPTY, null, remedy);
  }

  /** The place in English. */
  public String setting() {
    return place.toString();
  }

  /** The message in English. */
  public String remedy() {
    return message.toString();
  }

  /** The place, the value and the message, on one line. */
  public Message withoutFile() {
    if (place.isEmpty()) {
      return message.oneLine();
    }
    return (value == null
            ? Message.of("table.atPlace", place, message)
            : Message.of("table.atValue", place, value, message))
        .oneLine();
  }

  Message withFile() {
    return Message.of("table.atPlace", line > 0 ? file + ":" + line : file, withoutFile())
        .oneLine();
  }

  @Override
  public String toString() {
    return withFile().toString();
  }
}
