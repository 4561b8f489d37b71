/**
 * Self-contained HTML pages, and charts as inline SVG. A chart carries classes and no styles, so a
 * page's sheet colours it.
 */
@NullMarked
package io.plantagent.agent.report;

import org.jspecify.annotations.NullMarked;
