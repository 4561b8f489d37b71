package io.plantagent.config.plant;

import io.plantagent.config.text.TextFormat;
import io.plantagent.config.yaml.Setting;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Where the console listens.
 *
 * @param port 0 for any free one
 * @param chosen whether the file gives the address, rather than leaving it to the default
 * @param tls null for plain HTTP
 */
public record ConsoleSettings(String host, int port, boolean chosen, @Nullable KeyFiles tls) {
  public static final ConsoleSettings DEFAULT = new ConsoleSettings("127.0.0.1", 8080, false, null);

  private static final Pattern LISTEN =
      Pattern.compile("(?:\\[([\\p{XDigit}:.]+)]|([\\w.-]+)):(\\d{1,5})");

  /** Null for a console that is off. */
  static @Nullable ConsoleSettings read(Setting console, ServerSettingsReader keys) {
    Setting listen = console.isMap() ? console.allowOnly("listen", "tls").get("listen") : console;
    KeyFiles tls = console.get("tls").ifPresent(keys::keyFiles);
    return listen.isPresent()
        ? listen.parsed(text -> parse(TextFormat.plain(text), tls)).flatMap(on -> on).orElse(null)
        : new ConsoleSettings(DEFAULT.host, DEFAULT.port, false, tls);
  }

  private static Optional<ConsoleSettings> parse(String text, @Nullable KeyFiles tls) {
    if (!TextFormat.flag(text).orElse(true)) {
      return Optional.empty();
    }
    Matcher address = LISTEN.matcher(text);
    if (!address.matches() || Integer.parseInt(address.group(3)) > 65_535) {
      throw new IllegalArgumentException(
          "Write HOST:PORT, such as {listen: \"127.0.0.1:8080\"}, or off.");
    }
    String host = address.group(1) == null ? address.group(2) : address.group(1);
    return Optional.of(new ConsoleSettings(host, Integer.parseInt(address.group(3)), true, tls));
  }
}
