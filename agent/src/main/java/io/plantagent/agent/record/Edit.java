package io.plantagent.agent.record;

import java.util.List;

/**
 * An edit of the plant file that a running agent took up.
 *
 * @param changes a line for each, with no secret in it
 */
public record Edit(List<String> changes, Signature by) {}
