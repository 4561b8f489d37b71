package io.plantagent.config.text;

import java.text.MessageFormat;
import java.util.Locale;
import java.util.MissingResourceException;
import java.util.Optional;
import java.util.ResourceBundle;

/** Finds a key's wording. The key {@code sinter.rowGone} is in the bundle {@code sinter}. */
final class MessageBundles {
  private static final String PACKAGE = "io.plantagent.messages.";

  /** The machine's own language must not stand in for English. */
  private static final ResourceBundle.Control NO_FALLBACK =
      ResourceBundle.Control.getNoFallbackControl(ResourceBundle.Control.FORMAT_PROPERTIES);

  private MessageBundles() {}

  static Optional<String> pattern(String key, Locale locale) {
    try {
      String bundle = PACKAGE + key.substring(0, Math.max(0, key.indexOf('.')));
      return Optional.of(ResourceBundle.getBundle(bundle, locale, NO_FALLBACK).getString(key));
    } catch (MissingResourceException e) {
      return Optional.empty();
    }
  }

  /** An apostrophe in a bundle is a plain character, not MessageFormat's quotation mark. */
  static MessageFormat format(String pattern) {
    return new MessageFormat(pattern.replace("'", "''"), Locale.ROOT);
  }
}
