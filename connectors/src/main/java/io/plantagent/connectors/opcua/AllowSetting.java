package io.plantagent.connectors.opcua;

import io.plantagent.config.plant.AllowedWeakness;
import java.util.Collection;
import java.util.Set;
import java.util.stream.Stream;

/** Words the {@code allow} setting for a refusal. */
final class AllowSetting {
  private AllowSetting() {}

  /** The whole setting, ready to paste: what is allowed already, and what is needed besides. */
  static String with(Set<AllowedWeakness> allowed, Collection<AllowedWeakness> needed) {
    return "`allow: "
        + Stream.concat(allowed.stream(), needed.stream()).distinct().sorted().toList()
        + "`";
  }
}
