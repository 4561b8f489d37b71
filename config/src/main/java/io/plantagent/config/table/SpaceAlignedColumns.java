package io.plantagent.config.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Text in columns made of spaces, where a cell may hold a space or be left blank. */
final class SpaceAlignedColumns {
  /** A quoted text, a date with its time, or a word with its unit. */
  private static final Pattern WORD =
      Pattern.compile(
          "\"[^\"]*+\"|\\d{1,4}[-/.]\\d\\d?[-/.]\\d{1,4} \\d\\d?:\\S++(?: [AaPp][Mm]\\b)?"
              + "|\\S++(?: (?:\\([^()]{0,40}\\)|\\[[^\\[\\]]{0,40}]))?");

  /** Words that are one space apart. */
  private static final Pattern PHRASE = Pattern.compile("\\S++(?: \\S++)*+");

  /** A no-break or wide space, unless it may mark thousands. */
  private static final Pattern ODD_SPACE = Pattern.compile("[\\h&&[^ \\t]](?!(?<=\\d.)\\d{3}\\b)");

  private SpaceAlignedColumns() {}

  static RawRow words(int line, String text) {
    return row(line, ODD_SPACE.matcher(text).replaceAll(" "), WORD);
  }

  static RawRow phrases(int line, String text) {
    return row(line, text, PHRASE);
  }

  private static RawRow row(int line, String text, Pattern cell) {
    List<String> cells = spans(text, cell).stream().map(SpaceAlignedColumns::unquoted).toList();
    return new RawRow(line, RawRow.of(line, cells).cells(), text, 0);
  }

  private static List<MatchResult> spans(String text, Pattern cell) {
    String uncommented = text.startsWith("# ") ? " " + text.substring(1) : text;
    return cell.matcher(uncommented).results().limit(TableReader.MOST_COLUMNS + 1).toList();
  }

  private static String unquoted(MatchResult span) {
    String text = span.group();
    return text.length() > 1 && text.startsWith("\"") && text.endsWith("\"")
        ? text.substring(1, text.length() - 1)
        : text;
  }

  /** The row cut into {@code width} cells, or empty if there is no telling which is which. */
  static Optional<RawRow> fit(RawRow row, @Nullable RawRow header, int width) {
    String text = Objects.requireNonNull(row.aligned());
    RawRow phrases = phrases(row.line(), text);
    if (phrases.cells().size() == width) {
      return Optional.of(phrases);
    }
    Optional<RawRow> placed = header == null ? Optional.empty() : underHeaders(row, header);
    return placed.or(
        () -> Optional.of(words(row.line(), text)).filter(cut -> cut.cells().size() == width));
  }

  private static Optional<RawRow> underHeaders(RawRow row, RawRow header) {
    String positions = Objects.requireNonNull(header.aligned());
    List<MatchResult> above = spans(positions, PHRASE);
    if (above.size() != header.cells().size()) {
      return Optional.empty();
    }
    List<String> cells = new ArrayList<>(Collections.nCopies(above.size(), ""));
    for (MatchResult span : spans(Objects.requireNonNull(row.aligned()), PHRASE)) {
      List<MatchResult> over =
          above.stream().filter(h -> h.start() < span.end() && span.start() < h.end()).toList();
      if (over.size() != 1 || !cells.set(above.indexOf(over.get(0)), unquoted(span)).isEmpty()) {
        return Optional.empty();
      }
    }
    return Optional.of(RawRow.of(row.line(), cells));
  }
}
