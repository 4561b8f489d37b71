package io.plantagent.agent.control;

import java.util.List;

/** What reading the plant file again changed, a line each, and the file's warnings. */
public record Reloaded(List<String> changes, List<String> warnings) {}
