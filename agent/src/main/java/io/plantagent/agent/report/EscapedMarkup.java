package io.plantagent.agent.report;

import io.plantagent.config.yaml.TextFormat;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;

/** HTML or SVG that can only be built by escaping, so a user's text always stays text. */
public final class EscapedMarkup {
  private final String source;

  private EscapedMarkup(String source) {
    this.source = source;
  }

  public static EscapedMarkup text(String text) {
    return new EscapedMarkup(escape(text));
  }

  public static EscapedMarkup all(Collection<EscapedMarkup> parts) {
    return new EscapedMarkup(parts.stream().map(part -> part.source).collect(Collectors.joining()));
  }

  /**
   * Starts an element. {@code attributes} are names and values in turn; a Double is a coordinate.
   */
  public static Tag tag(String name, Object... attributes) {
    StringBuilder open = new StringBuilder("<").append(name);
    for (int i = 0; i < attributes.length; i += 2) {
      String value =
          attributes[i + 1] instanceof Double number
              ? coordinate(number)
              : attributes[i + 1].toString();
      open.append(' ').append(attributes[i]).append("=\"").append(escape(value)).append('"');
    }
    return new Tag(open.append('>').toString(), "</" + name + ">");
  }

  /** A table with a header row. Numbers are set to the right. */
  public static EscapedMarkup table(List<List<Object>> rows) {
    List<EscapedMarkup> lines = new ArrayList<>();
    for (List<Object> row : rows) {
      List<EscapedMarkup> cells = new ArrayList<>();
      for (int i = 0; i < row.size(); i++) {
        Object model = lines.isEmpty() && rows.size() > 1 ? rows.get(1).get(i) : row.get(i);
        String text =
            row.get(i) instanceof Double number ? TextFormat.number(number) : row.get(i).toString();
        cells.add(
            tag(lines.isEmpty() ? "th" : "td", "class", model instanceof Number ? "number" : "text")
                .text(text));
      }
      lines.add(tag("tr").with(cells));
    }
    return tag("table").with(lines);
  }

  static String coordinate(double value) {
    return Double.toString(Math.round(value * 10) / 10.0);
  }

  private static String escape(String text) {
    return TextFormat.oneLine(text)
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&#39;");
  }

  @Override
  public String toString() {
    return source;
  }

  /** An element that waits for its content. */
  public static final class Tag {
    private final String open;
    private final String close;

    private Tag(String open, String close) {
      this.open = open;
      this.close = close;
    }

    public EscapedMarkup with(Collection<EscapedMarkup> children) {
      return new EscapedMarkup(open + all(children) + close);
    }

    public EscapedMarkup with(EscapedMarkup... children) {
      return with(List.of(children));
    }

    public EscapedMarkup text(String text) {
      return with(EscapedMarkup.text(text));
    }
  }
}
