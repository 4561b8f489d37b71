package io.plantagent.agent.kind;

import io.plantagent.config.text.Message;

/**
 * What a unit uses up, by its model. Less is better.
 *
 * @param perHour in an hour of plant time
 * @param unit of the total, such as "kg of zinc"
 */
public record Consumption(double perHour, Message unit) {}
