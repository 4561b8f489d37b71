package io.plantagent.config.yaml;

import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Fills in {@code ${NAME}} and {@code ${NAME:-default}} from the environment. */
final class Variables {
  private static final Pattern REFERENCE =
      Pattern.compile("\\$(\\$?)\\{([A-Za-z_]\\w*)(?::-([^}]*))?}");

  private Variables() {}

  /** A doubled dollar sign keeps the text as it is. */
  static String expand(String text, Map<String, String> environment) {
    return REFERENCE
        .matcher(text)
        .replaceAll(
            reference -> {
              if (!reference.group(1).isEmpty()) {
                return Matcher.quoteReplacement(reference.group().substring(1));
              }
              String name = reference.group(2);
              String value = environment.getOrDefault(name, reference.group(3));
              if (value == null) {
                throw new IllegalArgumentException(
                    "The environment variable "
                        + name
                        + " is not set. Set it before starting: export "
                        + name
                        + "=...");
              }
              return Matcher.quoteReplacement(value);
            });
  }
}
