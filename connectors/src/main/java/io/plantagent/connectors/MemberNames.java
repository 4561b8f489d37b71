package io.plantagent.connectors;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/** How the name in a plant file finds a structure's member. */
public final class MemberNames {
  private MemberNames() {}

  /** The member of exactly that name, or else the only one of that name in any letter case. */
  public static <T> Optional<T> find(Map<String, T> members, String name) {
    if (members.containsKey(name)) {
      return Optional.of(members.get(name));
    }
    List<T> alike =
        members.entrySet().stream()
            .filter(member -> member.getKey().equalsIgnoreCase(name))
            .map(Map.Entry::getValue)
            .toList();
    return alike.size() == 1 ? Optional.of(alike.get(0)) : Optional.empty();
  }
}
