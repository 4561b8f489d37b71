/** Pictures as inline SVG. They carry classes and no styles, so a page's sheet colours them. */
@NullMarked
package io.plantagent.agent.chart;

import org.jspecify.annotations.NullMarked;
