package io.plantagent.agent.chart;

/**
 * One part of a report.
 *
 * @param caption a sentence under it, or empty
 */
public record Figure(String title, Markup content, String caption) {}
