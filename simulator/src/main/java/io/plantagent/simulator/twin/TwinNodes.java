package io.plantagent.simulator.twin;

import io.plantagent.config.scenario.Access;
import io.plantagent.config.scenario.DataType;
import io.plantagent.config.scenario.TagSpec;
import io.plantagent.connectors.TagValue;
import io.plantagent.simulator.plant.SimulatedTag;
import io.plantagent.simulator.plant.TagTable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The tags at a plant file's node ids, in the file's scales and forms, joined to the twin's
 * signals.
 */
public final class TwinNodes {
  private final TagTable tags;
  private final List<SignalLink> links = new ArrayList<>();
  private final Map<String, ShownSignals> shown = new HashMap<>();
  private final Map<String, String> followers = new HashMap<>();

  /**
   * The signals that a tag shows.
   *
   * @param isWhole whether the tag is an array or a structure, whose parts show one signal each
   */
  public record ShownSignals(List<String> names, boolean isWhole) {}

  /**
   * Declares them, once the signals have their first values.
   *
   * @throws IllegalArgumentException if no node could be all that the file takes it for
   */
  public TwinNodes(Twin twin, TagTable tags) {
    this.tags = tags;
    twin.uses().stream().filter(use -> use.grid() > 0).forEach(this::roundToGrid);
    grouped(twin.uses(), use -> List.of(use.addressSpace(), use.address().whole()))
        .forEach(this::declareNode);
    scan();
  }

  /** By the name of each tag that is served. */
  public Map<String, ShownSignals> shown() {
    return Collections.unmodifiableMap(shown);
  }

  /**
   * For each signal that only follows another, because the file gives both one node: that other.
   */
  public Map<String, String> followers() {
    return Collections.unmodifiableMap(followers);
  }

  /** Passes on what clients have written, and shows what the plants have set. */
  public void scan() {
    for (SignalLink link : links) {
      link.scan();
    }
  }

  private void roundToGrid(NodeUse use) {
    SimulatedTag signal = tags.get(use.signal());
    double zero = use.tag().offset();
    signal
        .valueOf(zero + Math.rint((signal.number() - zero) / use.grid()) * use.grid())
        .ifPresent(signal::store);
  }

  private void declareNode(List<NodeUse> uses) {
    String name = uses.get(0).tagName();
    List<List<NodeUse>> members = grouped(uses, TwinNodes::memberOf);
    if (members.size() == 1 && memberOf(uses.get(0)).isEmpty()) {
      declareValue(name, uses);
      return;
    }
    TagSpec structure = TagSpec.structure(name);
    for (List<NodeUse> member : members) {
      String path = memberOf(member.get(0));
      if (path.isEmpty()
          || uses.stream().anyMatch(other -> memberOf(other).startsWith(path + "."))) {
        throw clash(member.get(0), "a value and as a structure");
      }
      String part = member.get(0).tagName() + ".member";
      declareValue(part, member);
      structure = structure.withMember(path, part);
    }
    declare(structure, uses, true);
  }

  /** One value, or an array of them. */
  private void declareValue(String name, List<NodeUse> uses) {
    if (uses.stream().allMatch(use -> use.address().selection().index() == null)) {
      declareScalar(name, uses);
      return;
    }
    List<String> elements = new ArrayList<>();
    Set<DataType> types = EnumSet.noneOf(DataType.class);
    for (List<NodeUse> element :
        grouped(uses, use -> String.valueOf(use.address().selection().index()))) {
      Integer index = element.get(0).address().selection().index();
      if (index == null) {
        throw clash(element.get(0), "a value and as an array");
      }
      if (index >= TagSpec.LONGEST_ARRAY) {
        throw new IllegalArgumentException(
            element.get(0).address().whole()
                + " has the index "
                + index
                + ", and a twin's arrays have at most "
                + TagSpec.LONGEST_ARRAY
                + " elements.");
      }
      String part = element.get(0).tagName() + ".element";
      types.add(declareScalar(part, element));
      elements.addAll(
          Collections.nCopies(Math.max(0, index + 1 - elements.size()), name + ".unused"));
      elements.set(index, part);
    }
    if (types.size() > 1 && types.contains(DataType.DATE_TIME)) {
      throw clash(uses.get(0), "an array of times and of other values");
    }
    DataType type =
        types.size() == 1
            ? types.iterator().next()
            : Stream.of(DataType.STRING, DataType.DOUBLE, DataType.INT64)
                .filter(types::contains)
                .findFirst()
                .orElse(DataType.INT32);
    tags.declare(TagSpec.of(name + ".unused", type));
    declare(TagSpec.of(name, type).withElements(elements.toArray(String[]::new)), uses, true);
  }

  private DataType declareScalar(String name, List<NodeUse> uses) {
    NodeUse first = Collections.min(uses, Comparator.comparing(NodeUse::role));
    List<NodeUse> conditions = uses.stream().filter(NodeUse::isTruth).toList();
    SimulatedTag signal = tags.get(first.signal());
    boolean isWord =
        !first.isWritten()
            && !conditions.isEmpty()
            && (uses.size() > 1 || first.address().selection().isTruth());
    SimulatedTag node;
    if (isWord) {
      node = declareConditions(name, conditions, uses);
    } else {
      TagValue value = SignalLink.shown(first, signal);
      boolean isScaled = first.tag().scale() != 1 || first.tag().offset() != 0;
      TagSpec spec =
          TagSpec.of(
                  name,
                  isScaled && value instanceof TagValue.Numeric
                      ? DataType.DOUBLE
                      : signal.spec().type())
              .withUnit(isScaled ? "" : signal.spec().unit())
              .withDescription(first.signal());
      if (first.isWritten()
          || (signal.spec().access() != Access.READ && first.role() != NodeUse.Role.RESULT)) {
        node = declare(spec, uses, false);
        links.add(new SignalLink(first, node, true, tags));
      } else {
        node = declare(spec.withAccess(Access.READ), uses, false);
        node.derive(() -> SignalLink.shown(first, signal), List.of(signal));
      }
    }
    String leader = (isWord ? conditions.get(0) : first).signal();
    for (NodeUse use : uses) {
      if (!use.signal().equals(leader) && !(isWord && use.isTruth())) {
        links.add(new SignalLink(use, node, false, tags));
        followers.put(use.signal(), leader);
      }
    }
    return node.spec().type();
  }

  private SimulatedTag declareConditions(String name, List<NodeUse> conditions, List<NodeUse> all) {
    for (NodeUse use : conditions) {
      if (Objects.requireNonNullElse(use.address().selection().bit(), 0)
          > ConditionValue.HIGHEST_BIT) {
        throw new IllegalArgumentException(
            use.address().whole()
                + " is read at bit "
                + use.address().selection().bit()
                + ", and a twin's words have the bits 0 to "
                + ConditionValue.HIGHEST_BIT
                + ".");
      }
    }
    List<SimulatedTag> signals = conditions.stream().map(use -> tags.get(use.signal())).toList();
    ConditionValue value =
        new ConditionValue(
            conditions.stream().map(use -> use.address().selection()).toList(), signals);
    SimulatedTag node = declare(TagSpec.of(name, value.type()).withAccess(Access.READ), all, false);
    node.derive(value, signals);
    return node;
  }

  private SimulatedTag declare(TagSpec spec, List<NodeUse> uses, boolean isWhole) {
    shown.put(
        spec.name(),
        new ShownSignals(uses.stream().map(NodeUse::signal).distinct().toList(), isWhole));
    tags.governBy(spec.name(), tags.permitOf(uses.get(0).signal()));
    return tags.declare(spec);
  }

  /** The agent finds a member in any letter case. */
  private static String memberOf(NodeUse use) {
    return Objects.requireNonNullElse(use.address().selection().member(), "")
        .toLowerCase(Locale.ROOT);
  }

  private static IllegalArgumentException clash(NodeUse use, String both) {
    return new IllegalArgumentException(
        "The plant file uses "
            + use.address().whole()
            + " as "
            + both
            + ". Check its index and member keys.");
  }

  private static List<List<NodeUse>> grouped(List<NodeUse> uses, Function<NodeUse, Object> key) {
    return List.copyOf(
        uses.stream()
            .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()))
            .values());
  }
}
