package io.plantagent.agent.report;

import java.util.List;

/** The shapes that pictures share. Their words are as for {@link EscapedMarkup#text}. */
public final class SvgShapes {
  private static final int COLOURS = 8;

  private SvgShapes() {}

  /** {@code description} is read to someone who cannot see the picture. */
  public static EscapedMarkup picture(
      double width, double height, Object description, List<EscapedMarkup> parts) {
    return EscapedMarkup.tag(
            "svg",
            "class",
            "chart",
            "viewBox",
            "0 0 " + (long) width + " " + (long) height,
            "role",
            "img",
            "aria-label",
            description)
        .with(parts);
  }

  /** The class that colours the nth series, counted from 0. */
  public static String colour(int series) {
    return "s" + (series % COLOURS + 1);
  }

  /** {@code anchor} is start, middle or end. */
  public static EscapedMarkup text(Object text, double x, double y, String anchor) {
    return EscapedMarkup.tag("text", "x", x, "y", y, "text-anchor", anchor).text(text);
  }

  public static EscapedMarkup line(String style, double x1, double y1, double x2, double y2) {
    return EscapedMarkup.tag("line", "class", style, "x1", x1, "y1", y1, "x2", x2, "y2", y2).with();
  }

  /** {@code tip} shows when the pointer rests on it. */
  public static EscapedMarkup box(
      String style, double x, double y, double width, double height, Object tip) {
    return EscapedMarkup.tag(
            "rect", "class", style, "x", x, "y", y, "width", width, "height", height)
        .with(EscapedMarkup.tag("title").text(tip));
  }
}
