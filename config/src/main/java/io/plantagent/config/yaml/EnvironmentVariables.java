package io.plantagent.config.yaml;

import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Fills in {@code ${NAME}} and {@code ${NAME:-default}} from the environment. */
final class EnvironmentVariables {
  private static final Pattern REFERENCE =
      Pattern.compile("\\$(\\$?)\\{([A-Za-z_]\\w*)(?::-([^}]*))?}");

  private EnvironmentVariables() {}

  /** A doubled dollar sign keeps the text as it is. */
  static String expand(String text, Map<String, String> environment) {
    // With no closing brace in sight, each opening would search the rest of the text.
    int end = text.lastIndexOf('}') + 1;
    return REFERENCE
            .matcher(text.substring(0, end))
            .replaceAll(
                reference -> {
                  if (!reference.group(1).isEmpty()) {
                    return Matcher.quoteReplacement(reference.group().substring(1));
                  }
                  String name = reference.group(2);
                  String set = environment.get(name);
                  String fallback = reference.group(3);
                  String value =
                      fallback != null && (set == null || set.isEmpty()) ? fallback : set;
                  if (value == null) {
                    throw new IllegalArgumentException(
                        "The environment variable "
                            + name
                            + " is not set. Set it before starting: export "
                            + name
                            + "=...");
                  }
                  return Matcher.quoteReplacement(value);
                })
        + text.substring(end);
  }
}
