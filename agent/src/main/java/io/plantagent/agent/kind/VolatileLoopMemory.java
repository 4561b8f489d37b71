package io.plantagent.agent.kind;

import java.util.Map;
import java.util.TreeMap;

/** A memory that lasts only as long as it is held. */
public final class VolatileLoopMemory implements LoopMemory {
  private final TreeMap<String, String> notes = new TreeMap<>();

  @Override
  public Map<String, String> recall(String prefix) {
    return new TreeMap<>(notes.subMap(prefix, prefix + Character.MAX_VALUE));
  }

  @Override
  public void keep(String name, String content) {
    notes.put(name, content);
  }

  @Override
  public void forget(String name) {
    notes.remove(name);
  }
}
