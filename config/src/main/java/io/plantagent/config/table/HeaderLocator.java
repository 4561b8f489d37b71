package io.plantagent.config.table;

import io.plantagent.config.text.Message;
import io.plantagent.config.text.TextFormat;
import io.plantagent.config.yaml.Setting;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the header among a table's first rows, and our columns in it. */
final class HeaderLocator {
  static final int HEAD_ROWS = 100;

  private static final Pattern MOMENT =
      Pattern.compile("\\d{1,4}[-/.]\\w{1,3}[-/.]\\d{1,4}[ T]\\d\\d?:");

  /** As in TT1 ValueY, which a time series may call TT1. */
  private static final Pattern VALUE_SUFFIX = Pattern.compile("(?i)[ _.](value ?y?|pv|wert)$");

  private static final Pattern TIME_SUFFIX = Pattern.compile("(?i)(time|timestamp|zeit)$");

  /**
   * @param header null in a table that has none
   * @param firstData an index into the first rows
   */
  record Found(@Nullable RawRow header, int firstData, int width) {}

  private final WantedColumns wanted;
  private final Setting columns;
  private final long headerRow;

  /** Our names, with the header to look for or the place, counted from 0. */
  private final Map<String, String> byHeader = new LinkedHashMap<>();

  private final Map<String, Integer> byNumber = new LinkedHashMap<>();
  private final Map<String, Setting> mapped = new HashMap<>();

  /** Null except for a time series, whose header may name none of our columns. */
  private final @Nullable Predicate<List<String>> headsSamples;

  HeaderLocator(
      Setting model, WantedColumns wanted, @Nullable Predicate<List<String>> headsSamples) {
    this.headsSamples = headsSamples;
    this.wanted = wanted;
    this.columns = model.get("columns");
    this.headerRow = model.get("headerRow").whole(0, HEAD_ROWS, -1);
    wanted.names().forEach(name -> byHeader.put(name, name));
    columns.entries().forEach(this::map);
  }

  private void map(String key, Setting theirs) {
    Optional<String> known =
        wanted.names().stream().filter(name -> DataTable.sameName(name, key)).findFirst();
    if (known.isEmpty() && !wanted.others()) {
      theirs.complain(
          Message.of("table.unknownColumn").then(TextFormat.suggestion(key, wanted.names())));
      return;
    }
    String name = known.orElse(key);
    String text = theirs.text().strip();
    mapped.put(name, theirs);
    if (TextFormat.plain(text).matches("-?\\d+")) {
      byHeader.remove(name);
      // In a time series it may prove to be a tag's number, which has no such limit.
      long number =
          theirs.whole(1, headsSamples == null ? TableReader.MOST_COLUMNS : Long.MAX_VALUE);
      byNumber.put(name, (int) Math.min(number, TableReader.MOST_COLUMNS + 1) - 1);
    } else {
      byHeader.put(name, text);
    }
  }

  WantedColumns wanted() {
    return wanted;
  }

  /** The entry of {@code columns} for one of our names. */
  Optional<Setting> mapping(String name) {
    return Optional.ofNullable(mapped.get(name));
  }

  /** Our name for a column that was chosen by its number. */
  Optional<String> nameOfNumber(int column) {
    return byNumber.entrySet().stream()
        .filter(entry -> entry.getValue() == column)
        .map(Map.Entry::getKey)
        .findFirst();
  }

  /** The columns that one of our names could be. */
  List<Integer> matches(String name, Found found) {
    Integer index = byNumber.get(name);
    if (index != null) {
      return index < found.width ? List.of(index) : List.of();
    }
    return found.header == null ? List.of() : headed(name, found.header.cells());
  }

  private List<Integer> headed(String name, List<String> headers) {
    List<Integer> own = HeaderMatcher.matches(byHeader.getOrDefault(name, name), headers);
    return own.isEmpty() ? headedOtherwise(name, headers) : own;
  }

  /** What {@code columns} says of a name or of a column comes before any usual header. */
  private List<Integer> headedOtherwise(String name, List<String> headers) {
    List<String> words = wanted.otherHeaders().getOrDefault(name, List.of());
    if (words.isEmpty() || mapped.containsKey(name)) {
      return List.of();
    }
    return HeaderMatcher.headedByAny(words, wanted.required().contains(name), headers).stream()
        .filter(column -> !byNumber.containsValue(column))
        .filter(
            column ->
                byHeader.values().stream()
                    .noneMatch(text -> HeaderMatcher.matches(text, headers).contains(column)))
        .toList();
  }

  /** How many required or usual columns are to be found by their header. */
  int headersNeeded() {
    return (int)
        Stream.concat(wanted.required().stream(), wanted.usual().stream())
            .filter(byHeader::containsKey)
            .count();
  }

  int headersFound(List<RawRow> head) {
    return head.stream().mapToInt(row -> found(asHeader(row))).max().orElse(0);
  }

  private int found(RawRow row) {
    if (row.isTooWide()) {
      return 0;
    }
    int count = HeaderMatcher.count(byHeader.values(), row.cells());
    for (String name : wanted.otherHeaders().keySet()) {
      if (!headedOtherwise(name, row.cells()).isEmpty()
          && HeaderMatcher.matches(name, row.cells()).isEmpty()) {
        count++;
      }
    }
    if (headsSamples == null || count >= Math.max(2, headersNeeded())) {
      return count;
    }
    if (headsSamples.test(row.cells())) {
      return Math.max(2, headersNeeded());
    }
    if (row.cells().stream().noneMatch(HeaderLocator::isValue)) {
      List<String> tags =
          row.cells().stream()
              .map(
                  cell ->
                      TIME_SUFFIX.matcher(cell).find()
                          ? "time"
                          : VALUE_SUFFIX.matcher(cell).replaceFirst(""))
              .toList();
      return Math.max(count, HeaderMatcher.count(byHeader.values(), tags));
    }
    // A sample's row holds its tag's name, and is no header for that.
    boolean isSample =
        count > 0
            && HeaderMatcher.matches(byHeader.getOrDefault("time", "time"), row.cells()).isEmpty();
    return isSample ? 0 : count;
  }

  /** Aligned headers may be of several words each. */
  private RawRow asHeader(RawRow row) {
    if (row.aligned() == null) {
      return row;
    }
    RawRow phrases = SpaceAlignedColumns.phrases(row.line(), row.aligned());
    return phrases.cells().size() > 1 && found(phrases) >= found(row) ? phrases : row;
  }

  static int usualWidth(List<RawRow> head) {
    return commonest(head.stream().map(row -> row.cells().size()));
  }

  static int commonest(Stream<Integer> counts) {
    return counts
        .collect(Collectors.groupingBy(count -> count, Collectors.counting()))
        .entrySet()
        .stream()
        .max(Map.Entry.<Integer, Long>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
        .map(Map.Entry::getKey)
        .orElse(0);
  }

  Found find(List<RawRow> head) {
    int firstData = firstData(head);
    RawRow header = null;
    if (firstData > 0 && headerRow != 0) {
      RawRow above = asHeader(head.get(firstData - 1));
      int lastNumbered = byNumber.values().stream().max(Integer::compare).orElse(0);
      boolean title = headersNeeded() == 0 && above.cells().size() <= Math.max(1, lastNumbered);
      header = title && headerRow < 0 ? null : above;
    }
    int width =
        header != null
            ? header.cells().size()
            : head.get(0).aligned() != null
                ? usualWidth(head)
                : head.stream().mapToInt(row -> row.cells().size()).max().orElse(0);
    return new Found(header, firstData, width);
  }

  private int firstData(List<RawRow> head) {
    if (headerRow >= 0) {
      return (int) head.stream().filter(row -> row.line() <= headerRow).count();
    }
    int most = headersNeeded() == 0 ? 0 : headersFound(head);
    int width = usualWidth(head);
    for (int i = 0; i < head.size(); i++) {
      RawRow row = head.get(i);
      if (most > 0 && found(asHeader(row)) == most) {
        return i + 1;
      }
      if (most == 0 && looksLikeData(row, width)) {
        return i;
      }
    }
    return 0;
  }

  private static boolean looksLikeData(RawRow row, int width) {
    return !row.isComment()
        && (row.aligned() == null
            ? row.cells().size() > 1
            : row.cells().size() == width
                || SpaceAlignedColumns.phrases(row.line(), row.aligned()).cells().size() == width)
        && row.cells().stream().anyMatch(HeaderLocator::isValue)
        && (row.cells().size() >= width || row.cells().size() > 2 || isValue(row.cell(0)));
  }

  private static boolean isValue(String cell) {
    return TableNumberParser.isNumber(cell) || MOMENT.matcher(cell).lookingAt();
  }

  /** Where those of our columns are, with a mistake recorded for each that is not to be found. */
  List<ColumnPosition> positions(Collection<String> names, Found found, TableErrorReporter errors) {
    RawRow header = found.header;
    int width = found.width;
    List<String> headers = header == null ? List.of() : header.cells();
    int line = header == null ? 0 : header.line();
    Map<Integer, ColumnPosition> taken = new TreeMap<>();
    BiConsumer<String, Integer> take =
        (name, index) -> {
          ColumnPosition position =
              new ColumnPosition(name, index, header == null ? "" : header.cell(index), line);
          ColumnPosition first = taken.putIfAbsent(index, position);
          if (first != null) {
            mapped
                .getOrDefault(name, columns)
                .complain(Message.of("table.sameColumnTwice", first.name(), name, index + 1));
          }
        };
    byNumber.forEach(
        (name, index) -> {
          if (!wanted.others() && !names.contains(name)) {
            return;
          }
          if (index < width) {
            take.accept(name, index);
          } else {
            mapped.getOrDefault(name, columns).complain(Message.of("table.tooFewColumns", width));
          }
        });
    byHeader.forEach(
        (name, text) -> {
          if (!wanted.others() && !names.contains(name)) {
            return;
          }
          List<Integer> matches = headed(name, headers);
          if (matches.size() == 1) {
            take.accept(name, matches.get(0));
          } else if (matches.size() > 1) {
            errors.complain(line, ambiguous(name, matches));
          } else if (mapped.containsKey(name)) {
            mapped
                .get(name)
                .complain(Message.of("table.noSuchHeader").then(choices(text, headers)));
          } else if (wanted.required().contains(name)) {
            errors.complain(
                line,
                Message.of(
                        "table.noColumn", name, mapping(name, Message.of("table.headerOrNumber")))
                    .then(choices(name, headers)));
          }
        });
    if (wanted.others()) {
      addOthers(headers, line, taken, errors);
    }
    return List.copyOf(taken.values());
  }

  private void addOthers(
      List<String> headers,
      int line,
      Map<Integer, ColumnPosition> taken,
      TableErrorReporter errors) {
    Map<String, Integer> seen = new HashMap<>();
    for (int i = 0; i < headers.size(); i++) {
      String name = HeaderMatcher.withoutUnit(headers.get(i));
      boolean ours =
          wanted.names().stream().anyMatch(own -> DataTable.sameName(own, name))
              || mapped.keySet().stream().anyMatch(own -> DataTable.sameName(own, name));
      if (name.isEmpty() || taken.containsKey(i) || ours) {
        continue;
      }
      Integer first = seen.putIfAbsent(HeaderMatcher.plain(name), i);
      if (first == null) {
        taken.put(i, new ColumnPosition(name, i, headers.get(i), line));
      } else {
        errors.complain(line, ambiguous(name, List.of(first, i)));
      }
    }
  }

  private static Message ambiguous(String name, List<Integer> indexes) {
    Message numbers =
        indexes.stream()
            .map(i -> Message.text(String.valueOf(i + 1)))
            .reduce((some, next) -> Message.of("table.and", some, next))
            .orElseThrow();
    return Message.of("table.ambiguousColumn", numbers, name, mapping(name, indexes.get(0) + 1));
  }

  /** An entry as a model writes it. Its braces are arguments, since a bundle cannot hold one. */
  private static Message mapping(String name, Object column) {
    return Message.of("table.mapping", "{", name, column, "}");
  }

  private static Message choices(String name, List<String> headers) {
    return headers.isEmpty()
        ? Message.of("table.noHeaderRow")
        : TextFormat.suggestion(name, headers);
  }
}
