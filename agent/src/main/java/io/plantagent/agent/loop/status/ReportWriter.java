package io.plantagent.agent.loop.status;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.base.Clocks;
import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.text.Message;
import io.plantagent.connectors.PlantLink;
import io.plantagent.connectors.TagValue;
import io.plantagent.connectors.TagWrite;
import io.plantagent.connectors.WriteResult;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Writes a result's reports and a step's advice. Neither moves the plant. */
public final class ReportWriter {
  private static final Logger LOG = LoggerFactory.getLogger(ReportWriter.class);

  private static final Duration REFRESH = Duration.ofSeconds(10);
  private static final Duration RETRY = Duration.ofSeconds(1);

  private final LoopSettings loop;
  private final PlantLink link;
  private final Clocks clocks;
  private final OrderDeliveryCheck orders;
  private Map<String, TagValue> kept = Map.of();
  private long keptNanos;
  private final Set<String> withdrawn = new HashSet<>();
  private @Nullable Long withdrewNanos;
  private List<String> reportFaults = List.of();

  public ReportWriter(LoopSettings loop, PlantLink link, Clocks clocks) {
    this.clocks = clocks;
    this.loop = loop;
    this.link = link;
    this.orders = new OrderDeliveryCheck(link, clocks);
    loop.reports().values().forEach(report -> link.keepScanned(report.node()));
    loop.outputs()
        .values()
        .forEach(output -> Optional.ofNullable(output.advice()).ifPresent(link::keepScanned));
  }

  /** Writes the reports of one answer. */
  public void report(Map<String, Double> outputs) {
    Map<String, TagValue> values = new HashMap<>();
    outputs.forEach((name, value) -> values.put(name, new TagValue.Numeric(value)));
    send(values, name -> false);
  }

  /**
   * Writes reports that stand between decisions: on a change, and now and then in case the server
   * lost them. Those that are orders are read back too.
   */
  public void keep(Map<String, TagValue> values, Predicate<String> isOrder) {
    if (!values.isEmpty()
        && (!values.equals(kept) || orders.wantsResending() || clocks.passed(keptNanos, REFRESH))) {
      kept = values;
      withdrawn.clear();
      keptNanos = clocks.nanos();
      send(values, isOrder);
      orders.afterSending();
    }
  }

  /** Writes each value until it has been taken once, since a held loop's tags are the plant's. */
  public void withdraw(Map<String, TagValue> values) {
    Map<String, TagValue> due = new HashMap<>(values);
    due.keySet().removeAll(withdrawn);
    if (!due.isEmpty() && (withdrewNanos == null || clocks.passed(withdrewNanos, RETRY))) {
      kept = Map.of();
      withdrewNanos = clocks.nanos();
      send(due, name -> false).forEach(due::remove);
      withdrawn.addAll(due.keySet());
    }
  }

  /** A clause that names the orders that do not arrive. */
  public Optional<Message> orderFault() {
    return orders.fault();
  }

  /** The same, as far as this run has seen it for itself. */
  public Optional<Message> provenOrderFault() {
    return orders.provenFault();
  }

  /** Goes on from an earlier run, until the orders are seen to arrive. */
  public void restoreOrderFault(Message clause) {
    orders.restore(clause);
  }

  /** Whether a read has shown every order as it was last sent. */
  public boolean ordersHaveArrived() {
    return orders.haveArrived();
  }

  /** Returns the names of the reports that were not taken. */
  private List<String> send(Map<String, TagValue> values, Predicate<String> isOrder) {
    List<String> names = new ArrayList<>();
    List<TagWrite> writes = new ArrayList<>();
    loop.reports()
        .forEach(
            (name, tag) -> {
              TagValue value = values.get(name);
              if (value != null) {
                names.add(name);
                writes.add(
                    value instanceof TagValue.Numeric number
                        ? TagWrite.number(tag.node(), tag.toTag(number.value()))
                        : new TagWrite(tag.node(), value));
              }
            });
    List<WriteResult> results = sendEach(writes);
    for (int i = 0; i < writes.size(); i++) {
      if (isOrder.test(names.get(i))) {
        orders.sent(names.get(i), writes.get(i), results.get(i));
      }
    }
    List<String> faults = faults(writes, results);
    if (!faults.isEmpty() && !faults.equals(reportFaults)) {
      LOG.warn("Loop {} could not write these reports: {}", loop.name(), String.join(", ", faults));
    }
    reportFaults = faults;
    return IntStream.range(0, writes.size())
        .filter(i -> results.get(i).delivery() != WriteResult.Delivery.ACCEPTED)
        .mapToObj(names::get)
        .toList();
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
    return faults(writes, sendEach(writes));
  }

  /** The link stops a group at its first failure, but one bad tag must not silence the rest. */
  private List<WriteResult> sendEach(List<TagWrite> writes) {
    List<WriteResult> results = new ArrayList<>(writes.isEmpty() ? List.of() : link.write(writes));
    for (int i = 0; i < writes.size(); i++) {
      if (results.get(i).delivery() == WriteResult.Delivery.NOT_SENT) {
        results.set(i, link.write(List.of(writes.get(i))).get(0));
      }
    }
    return results;
  }

  private static List<String> faults(List<TagWrite> writes, List<WriteResult> results) {
    return IntStream.range(0, writes.size())
        .filter(i -> results.get(i).delivery() != WriteResult.Delivery.ACCEPTED)
        .mapToObj(i -> writes.get(i).tag() + " (" + results.get(i).status() + ")")
        .toList();
  }
}
