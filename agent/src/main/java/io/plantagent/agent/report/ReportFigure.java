package io.plantagent.agent.report;

/**
 * One part of a report.
 *
 * @param caption a sentence under it, or empty
 */
public record ReportFigure(String title, EscapedMarkup content, String caption) {}
