package io.plantagent.agent.kind.caster;

import io.plantagent.agent.report.EscapedMarkup;
import io.plantagent.agent.report.ReportFigure;
import io.plantagent.config.text.Message;
import io.plantagent.config.text.TextFormat;
import io.plantagent.solvers.caster.Shop;
import io.plantagent.solvers.caster.Timetable;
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

  static List<ReportFigure> of(Shop shop, Timetable timetable, List<ScheduleRow> rows) {
    if (rows.isEmpty()) {
      return List.of();
    }
    List<ScheduleRow> pourings = ScheduleRow.pourings(shop, rows);
    return List.of(charts(shop, timetable, rows, pourings), casts(pourings), download(rows));
  }

  private static ReportFigure charts(
      Shop shop, Timetable timetable, List<ScheduleRow> rows, List<ScheduleRow> pourings) {
    double end = rows.stream().mapToDouble(ScheduleRow::end).max().orElse(0);
    int needed =
        (int)
            Math.max(
                1,
                (rows.stream().map(ScheduleRow::heat).distinct().count() + HEATS_A_CHART - 1)
                    / HEATS_A_CHART);
    double span = Math.ceil(end / needed);
    GanttChart gantt = new GanttChart(shop, timetable, rows, pourings);
    List<EscapedMarkup> charts =
        IntStream.range(0, Math.min(needed, MOST_CHARTS))
            .mapToObj(chart -> gantt.draw(chart * span, (chart + 1) * span))
            .toList();
    Message rest =
        needed > MOST_CHARTS
            ? Message.of("caster.chartsStop", TextFormat.number(MOST_CHARTS * span))
            : Message.EMPTY;
    return new ReportFigure(
        Message.of("caster.scheduleTitle"),
        EscapedMarkup.all(charts),
        Message.of("caster.scheduleCaption").then(gantt.latenessLegend()).then(rest));
  }

  private static ReportFigure casts(List<ScheduleRow> pourings) {
    List<List<Object>> table =
        new ArrayList<>(
            List.of(
                List.of(
                    Message.of("caster.castHeader"),
                    Message.of("caster.casterHeader"),
                    Message.of("caster.startHeader"),
                    Message.of("caster.endHeader"))));
    pourings.forEach(
        pouring ->
            table.add(
                List.of(pouring.cast(), pouring.machineName(), pouring.start(), pouring.end())));
    EscapedMarkup all = EscapedMarkup.table(table);
    return new ReportFigure(
        Message.of("caster.castsTitle"),
        pourings.size() <= 20
            ? all
            : EscapedMarkup.tag("details")
                .with(
                    EscapedMarkup.tag("summary")
                        .text(Message.of("caster.allCasts", pourings.size())),
                    all),
        Message.EMPTY);
  }

  /** The mark at the start tells a spreadsheet that the text is UTF-8. */
  private static ReportFigure download(List<ScheduleRow> rows) {
    String data =
        Base64.getEncoder()
            .encodeToString(("\uFEFF" + ScheduleRow.csv(rows)).getBytes(StandardCharsets.UTF_8));
    EscapedMarkup link =
        EscapedMarkup.tag("a", "download", "schedule.csv", "href", "data:text/csv;base64," + data)
            .text(Message.of("caster.download"));
    return new ReportFigure(
        Message.of("caster.csvTitle"),
        EscapedMarkup.tag("p").with(link),
        Message.of("caster.csvCaption", rows.size()));
  }
}
