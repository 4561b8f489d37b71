package io.plantagent.agent.caster;

import io.plantagent.agent.chart.Figure;
import io.plantagent.agent.chart.Markup;
import io.plantagent.config.yaml.Words;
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

  static List<Figure> of(Shop shop, List<Row> rows) {
    if (rows.isEmpty()) {
      return List.of();
    }
    List<Row> pourings = Row.pourings(shop, rows);
    return List.of(charts(shop, rows, pourings), casts(pourings), download(rows));
  }

  private static Figure charts(Shop shop, List<Row> rows, List<Row> pourings) {
    double end = rows.stream().mapToDouble(Row::end).max().orElse(0);
    int needed =
        (int)
            Math.max(
                1,
                (rows.stream().map(Row::heat).distinct().count() + HEATS_A_CHART - 1)
                    / HEATS_A_CHART);
    double span = Math.ceil(end / needed);
    Gantt gantt = new Gantt(shop, rows, pourings);
    List<Markup> charts =
        IntStream.range(0, Math.min(needed, MOST_CHARTS))
            .mapToObj(chart -> gantt.draw(chart * span, (chart + 1) * span))
            .toList();
    String rest =
        needed > MOST_CHARTS
            ? " The charts stop at minute "
                + Words.number(MOST_CHARTS * span)
                + "; the CSV has it all."
            : "";
    return new Figure(
        "The schedule",
        Markup.all(charts),
        "A colour is a cast, named on its caster. A thin bar is a heat held on its machine. Rest"
            + " the pointer on a bar for its heat and times."
            + rest);
  }

  private static Figure casts(List<Row> pourings) {
    List<List<Object>> table =
        new ArrayList<>(List.of(List.of("Cast", "Caster", "Starts, min", "Ends, min")));
    pourings.forEach(
        pouring ->
            table.add(
                List.of(pouring.cast(), pouring.machineName(), pouring.start(), pouring.end())));
    Markup all = Markup.table(table);
    return new Figure(
        "Casts in pouring order",
        pourings.size() <= 20
            ? all
            : Markup.tag("details")
                .with(Markup.tag("summary").text("All " + pourings.size() + " casts"), all),
        "");
  }

  /** The mark at the start tells a spreadsheet that the text is UTF-8. */
  private static Figure download(List<Row> rows) {
    String data =
        Base64.getEncoder()
            .encodeToString(("\uFEFF" + Row.csv(rows)).getBytes(StandardCharsets.UTF_8));
    Markup link =
        Markup.tag("a", "download", "schedule.csv", "href", "data:text/csv;base64," + data)
            .text("Download schedule.csv");
    return new Figure(
        "The schedule as CSV",
        Markup.tag("p").with(link),
        "A row for each stay, " + rows.size() + " in all. solve --csv prints the same.");
  }
}
