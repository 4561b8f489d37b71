package io.plantagent.agent.status;

import static java.util.Objects.requireNonNull;

import io.plantagent.config.plant.LoopSettings;
import io.plantagent.connectors.PlantLink;
import io.plantagent.connectors.TagWrite;
import io.plantagent.connectors.WriteResult;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Writes a result's reports and a step's advice. Neither moves the plant. */
public final class Bulletin {
  private static final Logger LOG = LoggerFactory.getLogger(Bulletin.class);

  private final LoopSettings loop;
  private final PlantLink link;
  private List<String> reportFaults = List.of();

  public Bulletin(LoopSettings loop, PlantLink link) {
    this.loop = loop;
    this.link = link;
  }

  public void report(Map<String, Double> outputs) {
    List<TagWrite> writes = new ArrayList<>();
    loop.reports()
        .forEach(
            (name, tag) -> {
              Double value = outputs.get(name);
              if (value != null) {
                writes.add(TagWrite.number(tag.node(), tag.toTag(value)));
              }
            });
    List<String> faults = sendEach(writes);
    if (!faults.isEmpty() && !faults.equals(reportFaults)) {
      LOG.warn("Loop {} could not write these reports: {}", loop.name(), String.join(", ", faults));
    }
    reportFaults = faults;
  }

  /** Shows each output's advised tag value, and returns the tags that would not take it. */
  public List<String> advise(Map<String, Double> tagValues) {
    List<TagWrite> writes = new ArrayList<>();
    loop.outputs()
        .forEach(
            (name, output) -> {
              if (output.advice() != null) {
                writes.add(TagWrite.number(output.advice(), requireNonNull(tagValues.get(name))));
              }
            });
    return sendEach(writes);
  }

  /** The link stops a group at its first failure, but one bad tag must not silence the rest. */
  private List<String> sendEach(List<TagWrite> writes) {
    List<WriteResult> results = writes.isEmpty() ? List.of() : link.write(writes);
    List<String> faults = new ArrayList<>();
    for (int i = 0; i < writes.size(); i++) {
      WriteResult result = results.get(i);
      if (result.fate() == WriteResult.Fate.NOT_SENT) {
        result = link.write(List.of(writes.get(i))).get(0);
      }
      if (result.fate() != WriteResult.Fate.ACCEPTED) {
        faults.add(writes.get(i).tag() + " (" + result.status() + ")");
      }
    }
    return faults;
  }
}
