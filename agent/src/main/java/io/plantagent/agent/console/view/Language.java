package io.plantagent.agent.console.view;

import io.plantagent.agent.report.EscapedMarkup;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * English, or Simplified Chinese. Labels are looked up whole. The journal's sentences are stored in
 * English, so they are translated phrase by phrase as they are shown.
 */
public enum Language {
  ENGLISH("en"),
  CHINESE("zh-Hans");

  private static final Pattern BETWEEN_TAGS = Pattern.compile("(?<=>)[^<>]+(?=<)");

  private final String tag;

  Language(String tag) {
    this.tag = tag;
  }

  /** From a cookie or an Accept-Language header, by its first choice. */
  public static Language of(@Nullable String wish) {
    return wish != null && wish.toLowerCase(Locale.ROOT).startsWith("zh") ? CHINESE : ENGLISH;
  }

  public String tag() {
    return tag;
  }

  /** A label, with each {@code {1}}, {@code {2}} filled in turn. */
  public String label(String english, Object... values) {
    return Phrasebook.fill(
        this == CHINESE ? Phrasebook.CHINESE.label(english) : english,
        i -> values[i - 1].toString());
  }

  public String say(String sentences) {
    return this == CHINESE ? Phrasebook.CHINESE.translate(sentences) : sentences;
  }

  /** The source of a picture, with its words translated. No phrase holds a character of markup. */
  String draw(EscapedMarkup picture) {
    return BETWEEN_TAGS
        .matcher(picture.toString())
        .replaceAll(text -> Matcher.quoteReplacement(say(text.group())));
  }
}
