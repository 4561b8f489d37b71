package io.plantagent.agent.console;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Timer;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmThreadMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.plantagent.agent.record.Decision;
import io.plantagent.agent.record.Outcome;
import io.plantagent.agent.runtime.Agent;
import io.plantagent.agent.status.Standing;
import io.plantagent.config.plant.Mode;
import io.plantagent.connectors.LinkHealth;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/** Prometheus metrics. The route is open, so none carries a process value. */
final class Metrics {
  private final PrometheusMeterRegistry registry =
      new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
  private final Map<String, Long> lastTimed = new ConcurrentHashMap<>();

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

  Route route(Site site) {
    Agent agent = site.agent();
    new JvmMemoryMetrics().bindTo(registry);
    new JvmThreadMetrics().bindTo(registry);
    flag(
        "journal.up",
        "Whether the journal can be written",
        () -> site.journal().trouble().isEmpty());
    Gauge.builder("plant.agent.alarms", () -> site.board().alarms().standing().size())
        .description("Alarms that stand")
        .register(registry);
    for (String server : agent.links().keySet()) {
      flag(
          "link.up",
          "Whether the server is connected",
          () -> requireNonNull(agent.links().get(server)).state() == LinkHealth.State.UP,
          "server",
          server);
    }
    for (String loop : agent.loops()) {
      Stream.of(Outcome.values()).forEach(outcome -> decisions(loop, outcome));
      for (Mode mode : Mode.values()) {
        flag(
            "loop.mode",
            "1 for the loop's mode",
            () -> agent.outlook(loop).standing().mode() == mode,
            "loop",
            loop,
            "mode",
            mode.toString());
      }
      flag(
          "loop.held",
          "Whether a safety rule holds the loop",
          () -> agent.outlook(loop).standing().state() == Standing.State.HELD,
          "loop",
          loop);
      flag(
          "loop.advice",
          "Whether advice is waiting",
          () -> agent.outlook(loop).offer() != null,
          "loop",
          loop);
    }
    return Route.open(
        "/metrics",
        (request, visitor) ->
            request
                .contentType("text/plain; version=0.0.4; charset=utf-8")
                .result(registry.scrape().getBytes(StandardCharsets.UTF_8)));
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
