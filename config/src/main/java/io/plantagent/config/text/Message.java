package io.plantagent.config.text;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Something said to a person: a key and its arguments, worded by resource bundles when it is shown.
 * {@link #toString} is the English, and two messages are equal if their English is.
 */
public final class Message {
  public static final Message EMPTY = text("");

  /** Such a key's wording stands between any number of arguments. */
  private static final String JOIN = "common.join.";

  /**
   * A stored reason may be added to again and again, and neither JSON nor the stack takes any
   * depth.
   */
  private static final int MOST_STORED_LEVELS = 40;

  /** Null for a text that is the same in every language. */
  private final @Nullable String key;

  private final List<Message> arguments;

  /** Worded at first use, since a loop makes many messages that nobody reads. */
  private @Nullable String english;

  private Message(@Nullable String key, List<Message> arguments, @Nullable String english) {
    this.key = key;
    this.arguments = arguments;
    this.english = english;
  }

  /**
   * {@code key} must be a literal, so that a test can check it. An argument is another message, or
   * else a name or a number as its {@code toString} gives it.
   */
  public static Message of(String key, Object... arguments) {
    return new Message(key, Stream.of(arguments).map(Message::from).toList(), null);
  }

  /** Words that are not ours, such as a name, a server's status or a person's remark. */
  public static Message text(String text) {
    return new Message(null, List.of(), text);
  }

  /** The word for a mode, an outcome or the like. Its key is {@code word.} and its English. */
  public static Message word(Object value) {
    return new Message("word." + value, List.of(), value.toString());
  }

  /** Sentences in a row. Like the other joins, it leaves out those that are empty. */
  public static Message sentences(Collection<Message> sentences) {
    return join(JOIN + "sentences", sentences);
  }

  /** Messages or names with commas between them. */
  public static Message list(Collection<?> items) {
    return join(JOIN + "list", items);
  }

  /** Clauses with semicolons between them. */
  public static Message clauses(Collection<Message> clauses) {
    return join(JOIN + "clauses", clauses);
  }

  /** This sentence, and then another. */
  public Message then(Message next) {
    return sentences(List.of(this, next));
  }

  /** With a full stop, unless it has one. */
  public Message asSentence() {
    return toString().endsWith(".") ? this : Message.of("common.sentence", this);
  }

  public boolean isEmpty() {
    return key == null && toString().isEmpty();
  }

  /** With a space for each line break or other control character in its arguments. */
  public Message oneLine() {
    return new Message(
        key,
        arguments.stream().map(Message::oneLine).toList(),
        english == null ? null : TextFormat.oneLine(english));
  }

  public String in(Locale locale) {
    return key == null || locale.getLanguage().equals("en") ? toString() : word(key, locale);
  }

  /**
   * As plain JSON values: a text, or a list of the key and each argument's structure. A part that
   * is nested very deeply becomes its English.
   */
  public Object structure() {
    return structure(MOST_STORED_LEVELS);
  }

  private Object structure(int levels) {
    if (key == null || levels == 0) {
      return toString();
    }
    List<Object> structure = new ArrayList<>(List.of(key));
    arguments.forEach(argument -> structure.add(argument.structure(levels - 1)));
    return structure;
  }

  /**
   * A stored message, which keeps its English whatever the bundles now say. It is in English alone
   * if it has no {@link #structure}, or one that the bundles no longer fit.
   */
  public static Message stored(String english, @Nullable Object structure) {
    return parse(structure)
        .map(parsed -> new Message(parsed.key, parsed.arguments, english))
        .orElseGet(() -> text(english));
  }

  @Override
  public String toString() {
    String worded = english;
    if (worded == null) {
      worded = word(String.valueOf(key), Locale.ROOT);
      english = worded;
    }
    return worded;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Message message && toString().equals(message.toString());
  }

  @Override
  public int hashCode() {
    return toString().hashCode();
  }

  private static Message from(Object argument) {
    return argument instanceof Message message ? message : text(argument.toString());
  }

  private static Message join(String key, Collection<?> items) {
    List<Message> parts = new ArrayList<>();
    for (Object item : items) {
      Message part = from(item);
      if (!part.isEmpty()) {
        parts.add(part);
      }
    }
    return switch (parts.size()) {
      case 0 -> EMPTY;
      case 1 -> parts.get(0);
      default -> new Message(key, List.copyOf(parts), null);
    };
  }

  /** It never throws: a mistake in wording must not stop a loop from recording what it did. */
  private String word(String key, Locale locale) {
    List<String> worded = new ArrayList<>();
    arguments.forEach(
        one -> worded.add(locale.equals(Locale.ROOT) ? one.toString() : one.in(locale)));
    return MessageBundles.pattern(key, locale)
        .map(
            pattern ->
                key.startsWith(JOIN)
                    ? String.join(pattern, worded)
                    : MessageBundles.format(pattern).format(worded.toArray()))
        .orElseGet(() -> key + worded);
  }

  private static Optional<Message> parse(@Nullable Object structure) {
    if (structure instanceof String text) {
      return Optional.of(text(text));
    }
    if (!(structure instanceof List<?> items)
        || items.isEmpty()
        || !(items.get(0) instanceof String key)) {
      return Optional.empty();
    }
    List<Message> arguments = items.stream().skip(1).flatMap(item -> parse(item).stream()).toList();
    return MessageBundles.pattern(key, Locale.ROOT)
        .filter(pattern -> arguments.size() == items.size() - 1)
        .filter(
            pattern ->
                key.startsWith(JOIN)
                    || MessageBundles.format(pattern).getFormatsByArgumentIndex().length
                        == arguments.size())
        .map(pattern -> new Message(key, arguments, null));
  }
}
