package io.plantagent.agent.report;

import io.plantagent.agent.base.JarResources;
import io.plantagent.agent.base.ProductVersion;
import java.util.ArrayList;
import java.util.List;

/**
 * One self-contained page: a verdict, then the evidence.
 *
 * @param verdict one word, which {@code reason} follows
 * @param footer a sentence on where its figures come from
 */
public record ReportPage(
    String title,
    String verdict,
    boolean abnormal,
    String reason,
    List<ReportFigure> sections,
    String footer) {
  /** {@code style} is CSS of the page's own. */
  public String html(String style) {
    List<EscapedMarkup> body = new ArrayList<>();
    body.add(EscapedMarkup.tag("h1").text(title));
    body.add(
        EscapedMarkup.tag("p", "class", abnormal ? "verdict abnormal" : "verdict")
            .with(EscapedMarkup.tag("strong").text(verdict), EscapedMarkup.text(" " + reason)));
    sections.forEach(figure -> body.add(section(figure)));
    body.add(
        EscapedMarkup.tag("footer").text(footer + " plant-agent " + ProductVersion.CURRENT + "."));
    return "<!doctype html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">"
        + "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">"
        + EscapedMarkup.tag("title").text(title)
        + "<style>\n"
        + JarResources.text("report/report.css")
        + JarResources.text("report/chart.css")
        + style
        + "</style></head>"
        + EscapedMarkup.tag("body").with(body)
        + "</html>\n";
  }

  private static EscapedMarkup section(ReportFigure figure) {
    EscapedMarkup caption =
        figure.caption().isEmpty()
            ? EscapedMarkup.text("")
            : EscapedMarkup.tag("p", "class", "caption").text(figure.caption());
    return EscapedMarkup.tag("section")
        .with(EscapedMarkup.tag("h2").text(figure.title()), figure.content(), caption);
  }
}
