package io.plantagent.agent.console;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.Timer;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmThreadMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.plantagent.agent.loop.LoopSnapshot;
import io.plantagent.agent.loop.status.LoopStatus;
import io.plantagent.agent.record.Decision;
import io.plantagent.agent.record.Outcome;
import io.plantagent.agent.runtime.RunningAgent;
import io.plantagent.config.plant.Mode;
import io.plantagent.connectors.LinkHealth;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Prometheus metrics. The route is open, so none carries a process value. */
final class PrometheusMetrics {
  private final PrometheusMeterRegistry registry =
      new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
  private final Map<String, Long> lastTimed = new ConcurrentHashMap<>();

  /** As of the scrape under way. */
  private Map<String, LoopSnapshot> loops = Map.of();

  private Map<String, LinkHealth> links = Map.of();

  /** Called on a loop's thread. */
  void hear(Decision decision) {
    String loop = decision.occasion().loop();
    decisions(loop, decision.outcome()).increment();
    if (decision.result() != null && decision.id() > lastTimed.getOrDefault(loop, 0L)) {
      lastTimed.put(loop, decision.id());
      Timer.builder("plant.agent.solve")
          .description("Time spent solving")
          .tag("loop", loop)
          .register(registry)
          .record(Math.round(decision.result().solveMillis() * 1e6), TimeUnit.NANOSECONDS);
    }
  }

  HttpRoute route(ConsoleBackend backend) {

    new JvmMemoryMetrics().bindTo(registry);
    new JvmThreadMetrics().bindTo(registry);
    flag(
        "journal.up",
        "Whether the journal can be written",
        () -> backend.journal().trouble().isEmpty());
    Gauge.builder("plant.agent.alarms", () -> backend.monitor().alarms().standing().size())
        .description("Alarms that stand")
        .register(registry);
    return HttpRoute.open(
        "/metrics",
        (request, requester) ->
            request
                .contentType("text/plain; version=0.0.4; charset=utf-8")
                .result(scrape(backend.agent()).getBytes(StandardCharsets.UTF_8)));
  }

  /** Loops and servers come and go with edits of the plant file. */
  private synchronized String scrape(RunningAgent agent) {
    Set<String> loopsBefore = loops.keySet();
    Set<String> linksBefore = links.keySet();
    loops = agent.snapshots();
    links = agent.links();
    for (Meter meter : registry.getMeters()) {
      String loop = meter.getId().getTag("loop");
      String server = meter.getId().getTag("server");
      if ((loop != null && !loops.containsKey(loop))
          || (server != null && !links.containsKey(server))
          || meter.getId().getTag("member") != null) {
        registry.remove(meter);
      }
    }
    links.keySet().stream().filter(server -> !linksBefore.contains(server)).forEach(this::addLink);
    loops.keySet().stream().filter(loop -> !loopsBefore.contains(loop)).forEach(this::addLoop);
    links.forEach((server, link) -> link.members().forEach(member -> addMember(server, member)));
    return registry.scrape();
  }

  private void addLink(String server) {
    flag(
        "link.up",
        "Whether the server is connected",
        () -> requireNonNull(links.get(server)).state() == LinkHealth.State.UP,
        "server",
        server);
  }

  /** For one scrape, since a set's members can change while its name stays. */
  private void addMember(String server, LinkHealth.OfMember member) {
    String[] tags = {"server", server, "member", member.address()};
    flag(
        "member.up",
        "Whether the member of a redundant set can be used",
        () -> member.health().state() == LinkHealth.State.UP,
        tags);
    flag("member.in.use", "1 for the member that is read and written", member::inUse, tags);
    Integer level = member.health().serviceLevel();
    if (level != null) {
      Gauge.builder("plant.agent.member.service.level", () -> level)
          .description("The member's ServiceLevel")
          .tags(tags)
          .register(registry);
    }
  }

  private void addLoop(String loop) {
    Supplier<LoopSnapshot> now = () -> requireNonNull(loops.get(loop));
    Stream.of(Outcome.values()).forEach(outcome -> decisions(loop, outcome));
    for (Mode mode : Mode.values()) {
      flag(
          "loop.mode",
          "1 for the loop's mode",
          () -> now.get().status().mode() == mode,
          "loop",
          loop,
          "mode",
          mode.toString());
    }
    FunctionCounter.builder("plant.agent.loop.readings", this, any -> (double) now.get().readings())
        .description("Readings of the loop's inputs since it started")
        .tag("loop", loop)
        .register(registry);
    flag(
        "loop.held",
        "Whether a safety rule holds the loop",
        () -> now.get().status().state() == LoopStatus.State.HELD,
        "loop",
        loop);
    flag("loop.advice", "Whether advice is waiting", () -> now.get().offer() != null, "loop", loop);
  }

  private Counter decisions(String loop, Outcome outcome) {
    return Counter.builder("plant.agent.decisions")
        .description("Decisions that have reached this outcome")
        .tags("loop", loop, "outcome", outcome.toString())
        .register(registry);
  }

  private void flag(String name, String meaning, BooleanSupplier value, String... tags) {
    Gauge.builder("plant.agent." + name, () -> value.getAsBoolean() ? 1 : 0)
        .description(meaning)
        .tags(tags)
        .register(registry);
  }
}
