package io.plantagent.agent.kind;

import io.plantagent.config.yaml.Setting;
import java.util.Collections;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.TreeMap;

/** The kinds that this build has. */
public final class Kinds {
  private static final Map<String, Kind> ALL = new TreeMap<>();

  static {
    ServiceLoader.load(Kind.class).forEach(kind -> ALL.put(kind.name(), kind));
  }

  private Kinds() {}

  public static Set<String> names() {
    return Collections.unmodifiableSet(ALL.keySet());
  }

  public static Optional<Kind> named(String name) {
    return Optional.ofNullable(ALL.get(name.toLowerCase(Locale.ROOT)));
  }

  /** The kind that a setting names; empty after recording the mistake. */
  public static Optional<Kind> read(Setting kind) {
    return kind.oneOf(ALL.keySet()).map(ALL::get);
  }
}
