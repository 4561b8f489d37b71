package io.plantagent.agent.kind;

import java.util.Map;

/**
 * One loop's own notes, kept in the journal across restarts. Each change is synced to disk, so
 * gather small things before keeping them. A journal that is down holds the loop by throwing.
 */
public interface LoopMemory {

  /** The notes whose names start so, in the order of their names. */
  Map<String, String> recall(String prefix);

  void keep(String name, String content);

  void forget(String name);
}
