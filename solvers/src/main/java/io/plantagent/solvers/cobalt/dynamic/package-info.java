/**
 * The reactors over time: what they hold between laboratory results, and how to steer them back.
 * Times are in plant hours, cobalt in mg/L, and ORP in mV as a magnitude.
 */
@NullMarked
package io.plantagent.solvers.cobalt.dynamic;

import org.jspecify.annotations.NullMarked;
