package io.plantagent.simulator.works;

import io.plantagent.config.scenario.Fault;
import io.plantagent.simulator.twin.TwinNodes;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * The faults in force at one moment. Of two that clash, the later one counts.
 *
 * @param onsets how often each kind has begun, which is all that is left of a brief one
 * @param shown in a twin, the signals that each node shows. A fault of a signal is one of its node
 */
public record Faults(
    List<Fault> active,
    Map<Class<? extends Fault>, Long> onsets,
    Map<String, TwinNodes.ShownSignals> shown) {
  static final Faults NONE = new Faults(List.of(), Map.of());

  public Faults {
    active = List.copyOf(active);
    onsets = Map.copyOf(onsets);
  }

  public Faults(List<Fault> active, Map<Class<? extends Fault>, Long> onsets) {
    this(active, onsets, Map.of());
  }

  /** Whether the fault names the tag, or a signal that the tag shows. */
  public boolean reaches(Fault.OfTag fault, String tag) {
    return reaches(fault, tag, true);
  }

  private boolean reaches(Fault.OfTag fault, String tag, boolean alsoAWhole) {
    TwinNodes.ShownSignals signals = shown.get(tag);
    return fault.covers(tag)
        || (signals != null
            && (alsoAWhole || !signals.isWhole())
            && signals.names().stream().anyMatch(fault::covers));
  }

  public <F extends Fault> Optional<F> find(Class<F> kind) {
    return last(kind, fault -> true);
  }

  public <F extends Fault.OfTag> Optional<F> find(Class<F> kind, String tag) {
    return last(kind, fault -> reaches(fault, tag));
  }

  /** A fault of either tag: one that is written, and the one behind it. */
  <F extends Fault.OfTag> Optional<F> find(Class<F> kind, String tag, String other) {
    return last(kind, fault -> reaches(fault, tag, false) || reaches(fault, other, false));
  }

  public boolean has(Class<? extends Fault> kind) {
    return find(kind).isPresent();
  }

  public long onsetsOf(Class<? extends Fault> kind) {
    return onsets.getOrDefault(kind, 0L);
  }

  /** The server's clock less the true one. */
  public Duration clockSkew() {
    return find(Fault.ClockSkew.class).map(Fault.ClockSkew::ahead).orElse(Duration.ZERO);
  }

  /** Whether that server is down: 1, or 2 for the partner of a redundant pair. */
  public boolean isDown(int member) {
    return has(Fault.Down.class) || active.contains(new Fault.MemberDown(member));
  }

  /** The ServiceLevel that the server shows. */
  public int serviceLevel(int member) {
    return last(Fault.ServiceLevel.class, fault -> fault.member() == member)
        .map(Fault.ServiceLevel::level)
        .orElse(255);
  }

  Faults with(Fault fault) {
    List<Fault> next = new ArrayList<>(active);
    if (!(fault instanceof Fault.Event)) {
      next.add(fault);
    }
    Map<Class<? extends Fault>, Long> counted = new HashMap<>(onsets);
    counted.merge(fault.getClass(), 1L, Long::sum);
    return new Faults(next, counted, shown);
  }

  /** Ends one occurrence, so that a fault whose times overlap lasts until the last has ended. */
  Faults withoutOne(Fault fault) {
    List<Fault> next = new ArrayList<>(active);
    next.remove(fault);
    return new Faults(next, onsets, shown);
  }

  Faults without(Predicate<Fault> ended) {
    return new Faults(active.stream().filter(ended.negate()).toList(), onsets, shown);
  }

  private <F extends Fault> Optional<F> last(Class<F> kind, Predicate<F> wanted) {
    for (int i = active.size() - 1; i >= 0; i--) {
      if (kind.isInstance(active.get(i)) && wanted.test(kind.cast(active.get(i)))) {
        return Optional.of(kind.cast(active.get(i)));
      }
    }
    return Optional.empty();
  }
}
