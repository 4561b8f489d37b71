package io.plantagent.agent.cli.admin;

import java.util.List;

/** What reading the plant file again changed, a line each, and the file's warnings. */
public record ReloadResult(List<String> changes, List<String> warnings) {}
