package io.plantagent.simulator.twin;

import io.plantagent.config.plant.TagAddress;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A simulated copy of one plant file's plant.
 *
 * @param uses each place at which the file names a node
 * @param addressSpaces for each of the file's servers, the address space that stands in for it,
 *     from 0. Servers share one unless a node id means something else on each
 */
public record Twin(List<TwinUnit> units, List<NodeUse> uses, Map<String, Integer> addressSpaces) {
  public Twin {
    units = List.copyOf(units);
    uses = List.copyOf(uses);
    addressSpaces = Map.copyOf(addressSpaces);
  }

  public int addressSpaceCount() {
    return 1 + addressSpaces.values().stream().mapToInt(space -> space).max().orElse(0);
  }

  /** The name of the tag that is served at each node of an address space. */
  public Map<TagAddress, String> nodesOf(int addressSpace) {
    Map<TagAddress, String> names = new LinkedHashMap<>();
    uses.stream()
        .filter(use -> use.addressSpace() == addressSpace)
        .forEach(use -> names.putIfAbsent(use.address().whole(), use.tagName()));
    return names;
  }
}
