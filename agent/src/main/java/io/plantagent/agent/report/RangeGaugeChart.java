package io.plantagent.agent.report;

import io.plantagent.config.text.Message;
import io.plantagent.config.text.TextFormat;
import io.plantagent.config.yaml.Range;
import java.util.ArrayList;
import java.util.List;

/** Values as pointers on their allowed ranges, one a row. */
public final class RangeGaugeChart {
  private static final double WIDTH = 760;
  private static final double ROW = 40;
  private static final double LEFT = 150;
  private static final double RIGHT = 590;

  /** {@code shown} is the value with its unit. */
  public record Row(Message name, Range allowed, double value, String shown) {}

  private RangeGaugeChart() {}

  public static EscapedMarkup draw(List<Row> rows) {
    List<EscapedMarkup> parts = new ArrayList<>();
    for (int i = 0; i < rows.size(); i++) {
      Row row = rows.get(i);
      Range allowed = row.allowed;
      double y = 8 + i * ROW;
      ChartAxis axis =
          ChartAxis.covering(
              Math.min(allowed.low(), row.value), Math.max(allowed.high(), row.value), LEFT, RIGHT);
      double low = axis.place(allowed.low());
      double high = axis.place(allowed.high());
      double x = axis.place(row.value);
      boolean outside = x < low - 0.01 || x > high + 0.01;
      parts.add(SvgShapes.text(row.name, LEFT - 14, y + 12, "end"));
      parts.add(SvgShapes.box("band", low, y + 2, Math.max(1, high - low), 12, allowed.toString()));
      parts.add(
          SvgShapes.text(
              TextFormat.number(allowed.low()), low, y + 28, high - low < 60 ? "end" : "middle"));
      parts.add(
          SvgShapes.text(
              TextFormat.number(allowed.high()),
              high,
              y + 28,
              high - low < 60 ? "start" : "middle"));
      parts.add(
          SvgShapes.box(outside ? "pointer abnormal" : "pointer", x - 2, y - 3, 4, 20, row.shown));
      parts.add(
          SvgShapes.text(
              outside ? Message.of("chart.outside", row.shown) : row.shown,
              RIGHT + 20,
              y + 12,
              "start"));
    }
    return SvgShapes.picture(WIDTH, 6 + rows.size() * ROW, Message.of("chart.ranges"), parts);
  }
}
