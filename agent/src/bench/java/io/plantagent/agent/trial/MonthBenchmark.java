package io.plantagent.agent.trial;

import io.plantagent.agent.base.TimeScale;
import io.plantagent.agent.kit.Examples;
import io.plantagent.config.scenario.Scenario;
import io.plantagent.config.scenario.ScenarioFile;
import io.plantagent.simulator.works.Works;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/**
 * The shipped month of cobalt, from reading the file to the verdicts, in a cold JVM and then a warm
 * one. Beside it, the plant's physics alone: the least that a trial could take.
 */
public final class MonthBenchmark {
  private MonthBenchmark() {}

  public static void main(String[] args) {
    Path file = Examples.FOLDER.resolve("trial-cobalt.yaml");
    for (String run : List.of("cold", "warm")) {
      long start = System.nanoTime();
      Result result = Trial.read(file).run();
      System.out.printf(
          "trial, %s: %.1f s. %s%n",
          run, since(start), result.summary() + " " + result.loops().get(0));
    }
    long start = System.nanoTime();
    Scenario scenario = ScenarioFile.read(file);
    Duration[] wall = {Duration.ZERO};
    Works works = new Works(scenario, () -> TrialSetup.START, () -> wall[0]);
    works.runOnly(List.of("Cobalt.Flow"));
    wall[0] = new TimeScale(scenario.timeScale()).toWall(Duration.ofDays(31));
    works.advance();
    System.out.printf("physics alone: %.1f s%n", since(start));
  }

  private static double since(long startNanos) {
    return (System.nanoTime() - startNanos) / 1e9;
  }
}
