package io.plantagent.agent.console.view;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The languages in which the pages can be read. */
public enum Language {
  ENGLISH("en"),
  CHINESE("zh-Hans");

  private final Locale locale;

  Language(String tag) {
    this.locale = Locale.forLanguageTag(tag);
  }

  /** From a cookie or an Accept-Language header, by its first choice. */
  public static Language of(@Nullable String preference) {
    return preference != null && preference.toLowerCase(Locale.ROOT).startsWith("zh")
        ? CHINESE
        : ENGLISH;
  }

  public String tag() {
    return locale.toLanguageTag();
  }

  public Locale locale() {
    return locale;
  }
}
