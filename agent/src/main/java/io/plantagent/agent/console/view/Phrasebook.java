package io.plantagent.agent.console.view;

import io.plantagent.agent.base.JarResources;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Reads a language's two files, whose lines are {@code English == translation}. */
final class Phrasebook {
  private static final Pattern BLANK = Pattern.compile("\\{(\\d)}");

  /** A name or a number, without the full stop that may follow it. */
  private static final String TOKEN = "((?:[^\\\\s,;:().]|\\\\.(?=\\\\w)){1,100})";

  /** A sentence longer than this is somebody's data, and not worth the time. */
  private static final int LONGEST = 5000;

  static final Phrasebook CHINESE = new Phrasebook("zh");

  private record Phrase(Pattern english, String translation) {}

  private final Map<String, String> labels;
  private final List<Phrase> phrases = new ArrayList<>();

  private Phrasebook(String language) {
    labels = read(language + "-labels.txt");
    // Longest first, so that a phrase is not broken up by one of its parts.
    read(language + "-phrases.txt").entrySet().stream()
        .sorted(Comparator.comparingInt(entry -> -entry.getKey().length()))
        .forEach(entry -> phrases.add(new Phrase(pattern(entry.getKey()), entry.getValue())));
  }

  static String fill(String text, IntFunction<String> values) {
    return BLANK
        .matcher(text)
        .replaceAll(
            blank -> Matcher.quoteReplacement(values.apply(Integer.parseInt(blank.group(1)))));
  }

  String label(String english) {
    return labels.getOrDefault(english, english);
  }

  /** Whatever no phrase covers stays in English. */
  String translate(String english) {
    String text = label(english);
    if (!text.equals(english) || text.length() > LONGEST) {
      return text;
    }
    for (Phrase phrase : phrases) {
      text =
          phrase
              .english
              .matcher(text)
              .replaceAll(
                  found -> Matcher.quoteReplacement(fill(phrase.translation, found::group)));
    }
    return text;
  }

  private static Pattern pattern(String english) {
    String body = BLANK.matcher(Pattern.quote(english)).replaceAll("\\\\E" + TOKEN + "\\\\Q");
    boolean word = Character.isLetter(english.charAt(english.length() - 1));
    return Pattern.compile(
        (Character.isLetter(english.charAt(0)) || english.startsWith("{") ? "(?<![\\w.])" : "")
            + body
            + (word ? "(?!\\w)" : ""));
  }

  private static Map<String, String> read(String name) {
    return JarResources.text("console/view/" + name)
        .lines()
        .filter(line -> !line.isBlank() && !line.startsWith("#"))
        .map(line -> line.split(" == ", 2))
        .collect(
            Collectors.toMap(
                pair -> pair[0], pair -> pair[1], (first, second) -> first, LinkedHashMap::new));
  }
}
