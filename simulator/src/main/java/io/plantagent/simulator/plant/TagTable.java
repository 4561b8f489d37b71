package io.plantagent.simulator.plant;

import io.plantagent.config.plant.TagAddress;
import io.plantagent.config.scenario.TagSpec;
import java.time.Instant;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** Every tag of the control system, by name, in the order declared. */
public final class TagTable {
  private final Map<String, SimulatedTag> tags = new LinkedHashMap<>();
  private final Set<TagAddress> nodes = new HashSet<>();
  private final Map<String, String> permits = new HashMap<>();
  private final Supplier<Instant> clock;

  /** The clock stamps each new value. */
  public TagTable(Supplier<Instant> clock) {
    this.clock = clock;
  }

  public SimulatedTag declare(TagSpec spec) {
    if (tags.containsKey(spec.name()) || !nodes.add(spec.node())) {
      throw new IllegalArgumentException(
          "The name or the node id of " + spec.name() + " is taken. Give each tag its own.");
    }
    SimulatedTag tag = new SimulatedTag(spec, clock);
    tags.put(spec.name(), tag);
    return tag;
  }

  /** Says which permit governs a tag. */
  public void governBy(String tag, String permit) {
    permits.put(tag, permit);
  }

  /** The name of a tag's permit. For an extra tag, it is that under the first word of its name. */
  public String permitOf(String tag) {
    String permit = permits.get(tag);
    return permit != null ? permit : tag.substring(0, tag.indexOf('.') + 1) + "Permit";
  }

  public Optional<SimulatedTag> find(String name) {
    return Optional.ofNullable(tags.get(name));
  }

  public SimulatedTag get(String name) {
    SimulatedTag tag = tags.get(name);
    if (tag == null) {
      throw unknown(name);
    }
    return tag;
  }

  public Collection<SimulatedTag> all() {
    return Collections.unmodifiableCollection(tags.values());
  }

  /** The error for a name that is not in the table. */
  public static IllegalArgumentException unknown(String name) {
    return new IllegalArgumentException(
        "The simulator has no tag " + name + ". Use a name from docs/simulator.md, or declare it.");
  }
}
