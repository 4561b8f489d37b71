package io.plantagent.config.yaml;

import io.plantagent.config.text.Message;
import io.plantagent.config.text.TextFormat;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One place in a YAML file, set or not. A getter that finds a mistake records it and returns a
 * stand-in (NaN, zero or empty), so that reading goes on; call {@link Mistakes#throwIfAny} before
 * using what was read. Past a limit, any getter may throw {@link BadInputException}. A getter with
 * no fallback makes the setting required.
 */
public final class Setting {
  private static final Pattern SECRET = Pattern.compile("(?i)pass?w|pwd|secret|opc\\.tcp://\\S*@");
  private static final int LONGEST_SHOWN = 100;

  private final YamlDocument document;
  private final @Nullable YamlNode node;
  private final String path;
  private final int line;

  /** True under a setting that is itself missing or of the wrong shape, and reported as such. */
  private final boolean orphan;

  private Setting(
      YamlDocument document, @Nullable YamlNode node, String path, int line, boolean orphan) {
    this.document = document;
    this.node = node;
    this.path = path;
    this.line = line;
    this.orphan = orphan;
    document.checkHeap();
  }

  static Setting root(YamlDocument document, YamlNode node) {
    return new Setting(document, node, "", node.line(), false);
  }

  static String join(String path, String key) {
    return path.isEmpty() ? key : path + "." + key;
  }

  static boolean isSecret(String text) {
    return SECRET.matcher(text).find();
  }

  /** The dotted path, as errors show it. */
  public String name() {
    return path;
  }

  /** The file that it is written in. */
  public Path file() {
    return document.file;
  }

  /**
   * Ends a reading, so that a setting that is kept holds only its own part of the file in memory.
   */
  public void letGo() {
    document.letGo();
  }

  public Mistakes mistakes() {
    return document.mistakes;
  }

  /** Whether the key is there. One with nothing after it is there, and is a mistake when read. */
  public boolean isPresent() {
    return node != null;
  }

  public boolean isMap() {
    return node instanceof YamlNode.Group;
  }

  public boolean isList() {
    return node instanceof YamlNode.Items;
  }

  private boolean isBlank() {
    return node == null || node instanceof YamlNode.Blank;
  }

  /** Records that this setting is wrong. */
  public void complain(String remedy) {
    complain(Message.text(remedy));
  }

  /** For a mistake that the console can show, as it does those of a table. */
  public void complain(Message remedy) {
    document.mistakes.add(mistake(remedy));
  }

  public void warn(String remedy) {
    warn(Message.text(remedy));
  }

  public void warn(Message remedy) {
    document.mistakes.warn(mistake(remedy));
  }

  /** Whether it has a value. If not, records that, with {@code remedy}. */
  public boolean require(String remedy) {
    if (isBlank() && !orphan && !document.misspelt.contains(path)) {
      complain((node == null ? "This is missing. " : "This is empty. ") + remedy);
    }
    return !isBlank();
  }

  public Setting get(String key) {
    YamlNode.Entry entry = node instanceof YamlNode.Group group ? group.entries().get(key) : null;
    return entry == null
        ? new Setting(document, null, join(path, key), line, !isMap())
        : new Setting(document, entry.value(), join(path, key), entry.line(), false);
  }

  /** A map's entries in the file's order; none if it is not set. */
  public Map<String, Setting> entries() {
    Map<String, Setting> entries = new LinkedHashMap<>();
    if (node instanceof YamlNode.Group group) {
      group.entries().keySet().forEach(key -> entries.put(key, get(key)));
    } else if (!isBlank()) {
      complain("This must be a group of settings, each written as name: value." + typoHint());
    }
    return entries;
  }

  /** A list's items, counted from 1 in errors; none if it is not set. */
  public List<Setting> items() {
    List<Setting> items = new ArrayList<>();
    if (node instanceof YamlNode.Items list) {
      for (YamlNode item : list.items()) {
        items.add(new Setting(document, item, path + "." + (items.size() + 1), item.line(), false));
      }
    } else if (!isBlank()) {
      complain("This must be a list: [a, b], or one item a line after a dash." + typoHint());
    }
    return items;
  }

  /** Reports every other key. At the top level, keys that start with x- may hold anchors. */
  public Setting allowOnly(Collection<String> keys) {
    entries()
        .forEach(
            (key, setting) -> {
              if (keys.contains(key) || (path.isEmpty() && key.startsWith("x-"))) {
                return;
              }
              Optional<String> meant = TextFormat.nearest(key, keys);
              meant.ifPresent(near -> document.misspelt.add(join(path, near)));

              // Beside a password, a stray key or its value may be part of one.
              boolean hide = keys.stream().anyMatch(Setting::isSecret);
              String name = hide && meant.isEmpty() && setting.isBlank() ? path : setting.path;
              document.mistakes.add(
                  new Mistake(
                      document.file.toString(),
                      setting.line,
                      name,
                      hide ? null : setting.shown(),
                      "Unknown key. "
                          + TextFormat.suggest(key, keys)
                          + (hide ? "" : TypoHints.inKey(key))));
            });
    return this;
  }

  public Setting allowOnly(String... keys) {
    return allowOnly(List.of(keys));
  }

  /** The value as {@code parser} reads it; its IllegalArgumentException gives the remedy. */
  public <T> Optional<T> parsed(Function<String, T> parser) {
    if (!require("Give it a value.")) {
      return Optional.empty();
    }
    if (!(node instanceof YamlNode.Text written)) {
      complain(
          "This must be a single value, not a list or a group. Put text with brackets in quotes.");
      return Optional.empty();
    }
    document.checkHeap();
    try {
      return Optional.of(
          parser.apply(EnvironmentVariables.expand(written.text(), document.environment)));
    } catch (IllegalArgumentException e) {
      complain(BadValueException.remedyOf(e).then(Message.text(typoHint().strip())));
      return Optional.empty();
    }
  }

  /** What {@code reader} makes of it, or null if the key is not there. */
  public <T> @Nullable T ifPresent(Function<Setting, T> reader) {
    return isPresent() ? reader.apply(this) : null;
  }

  public String text() {
    return parsed(text -> text).orElse("");
  }

  public String text(String fallback) {
    return isPresent() ? text() : fallback;
  }

  public double number() {
    return parsed(NumberParser::parse).orElse(Double.NaN);
  }

  public double number(double fallback) {
    return isPresent() ? number() : fallback;
  }

  /** A number that passes {@code test}. */
  public double number(DoublePredicate test, String remedy) {
    double value = number();
    if (!Double.isNaN(value) && !test.test(value)) {
      complain(remedy);
      return Double.NaN;
    }
    return value;
  }

  public double positive() {
    return number(value -> value > 0, "This must be greater than 0.");
  }

  public double notNegative() {
    return number(value -> value >= 0, "This must be 0 or more.");
  }

  public long whole(long least, long most) {
    return parsed(text -> NumberParser.whole(text, least, most)).orElse(least);
  }

  public long whole(long least, long most, long fallback) {
    return isPresent() ? whole(least, most) : fallback;
  }

  public boolean flag(boolean fallback) {
    return isPresent()
        ? parsed(
                text ->
                    TextFormat.flag(text)
                        .orElseThrow(() -> new IllegalArgumentException("Write true or false.")))
            .orElse(fallback)
        : fallback;
  }

  /** A duration of zero or more. */
  public Duration duration() {
    return parsed(Durations::parse).orElse(Duration.ZERO);
  }

  public Duration duration(Duration fallback) {
    return isPresent() ? duration() : fallback;
  }

  public Duration durationOfAtLeast(Duration least) {
    Duration value = parsed(Durations::parse).orElse(least);
    if (value.compareTo(least) < 0) {
      complain("This must be at least " + Durations.format(least) + ".");
    }
    return value;
  }

  public Duration durationOfAtLeast(Duration least, Duration fallback) {
    return isPresent() ? durationOfAtLeast(least) : fallback;
  }

  /** {@code [low, high]}, where the two may be equal. */
  public Range range() {
    Range broken = new Range(Double.NaN, Double.NaN);
    if (!require("Give a range: [low, high].")) {
      return broken;
    }
    List<Setting> ends = isList() ? items() : List.of();
    if (ends.size() != 2) {
      complain("Write a range as two numbers, [low, high], with decimal points." + typoHint());
      return broken;
    }
    Range range = new Range(ends.get(0).number(), ends.get(1).number());
    if (range.low() > range.high()) {
      complain(
          "The range is reversed. Put the low end first: "
              + new Range(/* low= */ range.high(), /* high= */ range.low())
              + ".");
    }
    return range.low() <= range.high() ? range : broken;
  }

  /** The choice whose {@code toString} is the value, in any letter case if none is exact. */
  public <T> Optional<T> oneOf(Collection<T> choices) {
    List<String> words = choices.stream().map(Object::toString).toList();
    if (!require("Choose from: " + String.join(", ", words) + ".")) {
      return Optional.empty();
    }
    return parsed(
        text ->
            choices.stream()
                .filter(choice -> choice.toString().equals(text))
                .findFirst()
                .or(() -> loosely(text, choices))
                .orElseThrow(
                    () ->
                        new BadValueException(
                            Message.of("table.unknownValue")
                                .then(TextFormat.suggestion(text, words)))));
  }

  private static <T> Optional<T> loosely(String text, Collection<T> choices) {
    String plain = TextFormat.plain(text);
    return choices.stream()
        .filter(choice -> TextFormat.plain(choice.toString()).equalsIgnoreCase(plain))
        .findFirst();
  }

  public <T> T oneOf(Collection<T> choices, T fallback) {
    return isPresent() ? oneOf(choices).orElse(fallback) : fallback;
  }

  /** A path, relative to the file that names it. */
  public Path path() {
    return parsed(this::resolve).orElse(document.file);
  }

  public Path path(String fallback) {
    return isPresent() ? path() : resolve(fallback);
  }

  private Path resolve(String text) {
    if (text.isBlank()) {
      throw new IllegalArgumentException("Give a path.");
    }
    if (text.startsWith("~/")) {
      throw new IllegalArgumentException("Only a shell knows ~. Write ${HOME} in its place.");
    }
    return document.file.resolveSibling(TextFormat.unescaped(text));
  }

  /** These settings, or those of the YAML file that this names instead. */
  public Setting inlineOrFile() {
    if (!(node instanceof YamlNode.Text)) {
      return this;
    }
    Optional<Path> file = parsed(this::resolve);
    try {
      if (file.isPresent()) {
        return document.named(file.get());
      }
    } catch (BadInputException e) {
      e.blame(this);
    }
    return new Setting(document, null, path, line, true);
  }

  /**
   * As it is written, in maps, lists and texts, with its variables not filled in. Null if it is
   * empty.
   */
  public @Nullable Object written() {
    if (isMap()) {
      Map<String, @Nullable Object> entries = new LinkedHashMap<>();
      entries().forEach((key, value) -> entries.put(key, value.written()));
      return entries;
    }
    return isList()
        ? items().stream().map(Setting::written).toList()
        : node instanceof YamlNode.Text text ? text.text() : null;
  }

  /** Counts the cells of a table that it names toward the limit on a file's values. */
  public void countValues(long values) {
    document.count(values);
  }

  private String typoHint() {
    return node instanceof YamlNode.Text written && !isSecret(path)
        ? TypoHints.inText(written.text())
        : "";
  }

  private Mistake mistake(Message remedy) {
    return new Mistake(document.file.toString(), line, Message.text(path), shown(), remedy);
  }

  private @Nullable String shown() {
    if (node == null || isBlank() || isMap()) {
      return null;
    }
    String text =
        node instanceof YamlNode.Items list
            ? list.items().stream()
                .limit(10)
                .map(Setting::brief)
                .collect(Collectors.joining(", ", "[", "]"))
            : brief(node);
    if ((isSecret(path) || isSecret(text)) && !text.matches("\\$\\{\\w+}")) {
      return "(hidden)";
    }
    return text.length() > LONGEST_SHOWN ? text.substring(0, LONGEST_SHOWN) + "..." : text;
  }

  private static String brief(YamlNode node) {
    return node instanceof YamlNode.Text written ? written.text() : "...";
  }
}
