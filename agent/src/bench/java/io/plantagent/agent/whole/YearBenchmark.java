package io.plantagent.agent.whole;

import io.plantagent.agent.cli.YearAgent;
import io.plantagent.agent.kit.Examples;
import io.plantagent.config.scenario.Scenario;
import io.plantagent.simulator.Simulator;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;

/**
 * The example plant and its console through a year, in 53 minutes. Nothing keeps up with every five
 * minutes at that pace, so each loop decides every two hours.
 */
final class YearBenchmark {
  private static final int TIME_SCALE = 10_000;
  private static final Duration MONTH = Duration.ofDays(365).dividedBy(12L * TIME_SCALE);

  private YearBenchmark() {}

  static void measure() throws Exception {
    List<String> command;
    Scenario fast = Scenario.defaults().withTimeScale(TIME_SCALE);
    try (Simulator simulator = Simulator.start(fast, 0)) {
      String plantFile =
          "journal: {retention: 90d, backupEvery: 7d}\n"
              + Examples.edit(
                      StartTimeBenchmark.examplePlant(simulator),
                      "timeScale: 60",
                      "timeScale: " + TIME_SCALE)
                  .replaceAll("(schedule: every|minInterval:) \\w+", "$1 2h")
                  .replaceAll("adviceLife: \\w+", "adviceLife: 1d")
                  // At this pace they are shorter than the publishing interval.
                  .replaceAll(", (frozenAfter|maxAge): \\w+", "")
                  .replaceAll("evaluations: \\d+", "evaluations: 10000");
      try (MeasuredProcess usual = MeasuredProcess.agent(plantFile)) {
        usual.awaitDecisions(1);
        command = usual.java(YearAgent.class);
      }
      try (MeasuredProcess agent = MeasuredProcess.start(plantFile, command)) {
        agent.awaitDecisions(1);
        System.out.println(
            "\n"
                + "Month, decisions, of which held, MB resident, and at the peak, MB of old heap,"
                + " threads, MB of journal");
        for (int month = 1; month <= 12; month++) {
          FootprintBenchmark.browse(agent, MONTH);
          System.out.printf(
              "  %2d %6.0f %6.0f %5.0f %5.0f %5.1f %4.0f %6.1f%n",
              month,
              agent.metric("plant_agent_decisions_total(?!.*expired)"),
              agent.metric("plant_agent_decisions_total.*held"),
              MeasuredProcess.megabytes(agent.process, "VmRSS"),
              MeasuredProcess.megabytes(agent.process, "VmHWM"),
              agent.metric("jvm_memory_used_bytes.*Tenured") / 1e6,
              agent.metric("jvm_threads_live_threads"),
              Files.size(agent.folder.resolve("data/journal.mv.db")) / 1e6);
        }
      }
    }
  }
}
