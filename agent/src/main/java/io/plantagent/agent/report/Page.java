package io.plantagent.agent.report;

import io.plantagent.agent.base.Resources;
import io.plantagent.agent.base.Version;
import io.plantagent.agent.chart.Figure;
import io.plantagent.agent.chart.Markup;
import java.util.ArrayList;
import java.util.List;

/**
 * One self-contained page: a verdict, then the evidence.
 *
 * @param verdict one word, which {@code reason} follows
 * @param footer a sentence on where its figures come from
 */
public record Page(
    String title,
    String verdict,
    boolean abnormal,
    String reason,
    List<Figure> sections,
    String footer) {
  /** {@code style} is CSS of the page's own. */
  public String html(String style) {
    List<Markup> body = new ArrayList<>();
    body.add(Markup.tag("h1").text(title));
    body.add(
        Markup.tag("p", "class", abnormal ? "verdict abnormal" : "verdict")
            .with(Markup.tag("strong").text(verdict), Markup.text(" " + reason)));
    sections.forEach(figure -> body.add(section(figure)));
    body.add(Markup.tag("footer").text(footer + " plant-agent " + Version.CURRENT + "."));
    return "<!doctype html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">"
        + "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">"
        + Markup.tag("title").text(title)
        + "<style>\n"
        + Resources.text("report/report.css")
        + Resources.text("chart/chart.css")
        + style
        + "</style></head>"
        + Markup.tag("body").with(body)
        + "</html>\n";
  }

  private static Markup section(Figure figure) {
    Markup caption =
        figure.caption().isEmpty()
            ? Markup.text("")
            : Markup.tag("p", "class", "caption").text(figure.caption());
    return Markup.tag("section")
        .with(Markup.tag("h2").text(figure.title()), figure.content(), caption);
  }
}
