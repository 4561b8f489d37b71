package io.plantagent.agent.report;

import io.plantagent.config.text.Message;

/**
 * One part of a report.
 *
 * @param caption a sentence under it, or empty
 */
public record ReportFigure(Message title, EscapedMarkup content, Message caption) {
  /** For a page that is in English alone. */
  public static ReportFigure inEnglish(String title, EscapedMarkup content, String caption) {
    return new ReportFigure(Message.text(title), content, Message.text(caption));
  }
}
