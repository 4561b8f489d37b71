package io.plantagent.agent.whole;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.kit.Examples;
import io.plantagent.config.scenario.Scenario;
import io.plantagent.config.scenario.ServerSecurity;
import io.plantagent.simulator.Simulator;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The resident memory of {@code run} on the example plant, with someone at the console. */
final class FootprintBenchmark {
  private static final List<String> LOOPS =
      List.of("purification", "blending", "furnace", "meltshop");

  private FootprintBenchmark() {}

  static void measure(Duration time) throws Exception {
    // Encrypted, as a real plant's link is: that loads much more code.
    Scenario secure = Scenario.defaults().withSecurity(ServerSecurity.encrypted());
    try (Simulator simulator = Simulator.start(secure, 0);
        MeasuredProcess agent =
            MeasuredProcess.agent(
                Examples.edit(StartTimeBenchmark.examplePlant(simulator), "security: none", ""))) {
      Path trusted = Files.createDirectories(agent.folder.resolve("data/certificates/trusted"));
      Files.write(
          trusted.resolve("simulator.der"), simulator.certificate().orElseThrow().getEncoded());
      agent.awaitDecisions(1);
      System.out.printf("%nThe example plant over an encrypted link, with its console in use%n");
      for (int part = 1; part <= 5; part++) {
        browse(agent, time.dividedBy(5));
        System.out.printf(
            "  after %d s: %.0f MB resident, peak %.0f MB, %.0f decisions%n",
            time.toSeconds() * part / 5,
            MeasuredProcess.megabytes(agent.process, "VmRSS"),
            MeasuredProcess.megabytes(agent.process, "VmHWM"),
            agent.metric("plant_agent_decisions_total"));
      }
    }
  }

  /** Polls as an open page does, and opens another page each second. */
  static void browse(MeasuredProcess agent, Duration time) throws InterruptedException {
    List<String> pages = new ArrayList<>(List.of("/", "/journal", "/metrics", "/api/decisions"));
    for (String loop : LOOPS) {
      Stream.of("", "/history", "/pictures", "/trends")
          .forEach(part -> pages.add("/loop" + part + "?name=" + loop));
    }
    long start = System.nanoTime();
    for (int second = 0; !Clocks.SYSTEM.passed(start, time); second++) {
      for (String page : List.of("/live?page=overview", pages.get(second % pages.size()))) {
        if (agent.get(page).isEmpty()) {
          throw new IllegalStateException("The console gave nothing for " + page);
        }
      }
      Clocks.SYSTEM.pause(Duration.ofSeconds(1));
    }
  }
}
