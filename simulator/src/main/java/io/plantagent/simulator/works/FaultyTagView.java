package io.plantagent.simulator.works;

import io.plantagent.config.scenario.Access;
import io.plantagent.config.scenario.Fault;
import io.plantagent.config.scenario.Status;
import io.plantagent.config.scenario.TagSpec;
import io.plantagent.connectors.TagValue;
import io.plantagent.simulator.plant.Sample;
import io.plantagent.simulator.plant.SimulatedTag;
import io.plantagent.simulator.plant.TagTable;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The tags as the faults let a client see them. */
final class FaultyTagView {
  private final TagTable tags;
  private final Map<String, Sample> held = new HashMap<>();

  FaultyTagView(TagTable tags) {
    this.tags = tags;
  }

  /** Holds the present value of each tag that has just frozen or gone bad. */
  void faultsChanged(Faults faults) {
    for (SimulatedTag tag : tags.all()) {
      String name = tag.spec().name();
      if (faults.find(Fault.Frozen.class, name).isPresent() || status(name, faults).isBad()) {
        held.putIfAbsent(name, live(tag));
      } else {
        held.remove(name);
      }
    }
  }

  static boolean isReadable(TagSpec spec, Faults faults) {
    return spec.access() != Access.WRITE
        && faults.find(Fault.WriteOnly.class, spec.name()).isEmpty();
  }

  Sample read(String name, Faults faults) {
    SimulatedTag tag = tags.get(name);
    if (faults.active().isEmpty() && tag.spec().access() != Access.WRITE) {
      return live(tag);
    }
    Sample sample = held.getOrDefault(name, live(tag));
    Status status = status(name, faults);
    if (status != Status.BAD_NODE_ID_UNKNOWN && !isReadable(tag.spec(), faults)) {
      return new Sample(null, Status.BAD_NOT_READABLE, Instant.EPOCH);
    }
    boolean blank =
        status == Status.BAD_NODE_ID_UNKNOWN || faults.find(Fault.NoValue.class, name).isPresent();
    Duration age =
        faults
            .find(Fault.OldTimestamps.class, name)
            .map(Fault.OldTimestamps::age)
            .orElse(Duration.ZERO);
    TagValue value =
        faults.find(Fault.Zeroed.class, name).isPresent() ? zero(sample.value()) : sample.value();
    return new Sample(blank ? null : value, status, sample.sourceTime().minus(age));
  }

  private static TagValue zero(@Nullable TagValue value) {
    if (value instanceof TagValue.Array array) {
      return new TagValue.Array(array.elements().stream().map(FaultyTagView::zero).toList());
    }
    if (value instanceof TagValue.Structure structure) {
      Map<String, TagValue> members = new LinkedHashMap<>(structure.members());
      members.replaceAll((name, member) -> zero(member));
      return new TagValue.Structure(members);
    }
    if (value instanceof TagValue.Enumerated state) {
      return new TagValue.Enumerated(0, state.names());
    }
    if (value instanceof TagValue.Flag) {
      return new TagValue.Flag(false);
    }
    if (value instanceof TagValue.Moment) {
      return new TagValue.Moment(Instant.EPOCH);
    }
    return value instanceof TagValue.Text ? new TagValue.Text("") : new TagValue.Numeric(0);
  }

  private static Sample live(SimulatedTag tag) {
    return new Sample(tag.served(), Status.GOOD, tag.sourceTime());
  }

  private static Status status(String name, Faults faults) {
    return faults.find(Fault.Missing.class, name).isPresent()
        ? Status.BAD_NODE_ID_UNKNOWN
        : faults.find(Fault.Quality.class, name).map(Fault.Quality::status).orElse(Status.GOOD);
  }
}
