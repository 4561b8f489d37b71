package io.plantagent.agent.kind.caster;

import io.plantagent.agent.report.EscapedMarkup;
import io.plantagent.agent.report.ReportFigure;
import io.plantagent.config.text.Message;
import io.plantagent.config.text.TextFormat;
import io.plantagent.solvers.caster.Shop;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.stream.IntStream;

/** A schedule's part of the report page. */
final class ScheduleFigures {
  /** About as many heats as one chart can show apart. */
  private static final int HEATS_A_CHART = 60;

  private static final int MOST_CHARTS = 10;

  private ScheduleFigures() {}

  static List<ReportFigure> of(Shop shop, List<ScheduleRow> rows) {
    if (rows.isEmpty()) {
      return List.of();
    }
    List<ScheduleRow> pourings = ScheduleRow.pourings(shop, rows);
    return List.of(charts(shop, rows, pourings), casts(pourings), download(rows));
  }

  private static ReportFigure charts(
      Shop shop, List<ScheduleRow> rows, List<ScheduleRow> pourings) {
    double end = rows.stream().mapToDouble(ScheduleRow::end).max().orElse(0);
    int needed =
        (int)
            Math.max(
                1,
                (rows.stream().map(ScheduleRow::heat).distinct().count() + HEATS_A_CHART - 1)
                    / HEATS_A_CHART);
    double span = Math.ceil(end / needed);
    GanttChart gantt = new GanttChart(shop, rows, pourings);
    List<EscapedMarkup> charts =
        IntStream.range(0, Math.min(needed, MOST_CHARTS))
            .mapToObj(chart -> gantt.draw(chart * span, (chart + 1) * span))
            .toList();
    String rest =
        needed > MOST_CHARTS
            ? " The charts stop at minute "
                + TextFormat.number(MOST_CHARTS * span)
                + "; the CSV has it all."
            : "";
    return new ReportFigure(
        Message.text("The schedule"),
        EscapedMarkup.all(charts),
        Message.text(
            "A colour is a cast, named on its caster. A thin bar is a heat held on its machine."
                + " Rest the pointer on a bar for its heat and times."
                + rest));
  }

  private static ReportFigure casts(List<ScheduleRow> pourings) {
    List<List<Object>> table =
        new ArrayList<>(List.of(List.of("Cast", "Caster", "Starts, min", "Ends, min")));
    pourings.forEach(
        pouring ->
            table.add(
                List.of(pouring.cast(), pouring.machineName(), pouring.start(), pouring.end())));
    EscapedMarkup all = EscapedMarkup.table(table);
    return new ReportFigure(
        Message.text("Casts in pouring order"),
        pourings.size() <= 20
            ? all
            : EscapedMarkup.tag("details")
                .with(EscapedMarkup.tag("summary").text("All " + pourings.size() + " casts"), all),
        Message.text(""));
  }

  /** The mark at the start tells a spreadsheet that the text is UTF-8. */
  private static ReportFigure download(List<ScheduleRow> rows) {
    String data =
        Base64.getEncoder()
            .encodeToString(("\uFEFF" + ScheduleRow.csv(rows)).getBytes(StandardCharsets.UTF_8));
    EscapedMarkup link =
        EscapedMarkup.tag("a", "download", "schedule.csv", "href", "data:text/csv;base64," + data)
            .text("Download schedule.csv");
    return new ReportFigure(
        Message.text("The schedule as CSV"),
        EscapedMarkup.tag("p").with(link),
        Message.text(
            "A row for each stay, " + rows.size() + " in all. solve --csv prints the same."));
  }
}
