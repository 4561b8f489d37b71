package io.plantagent.agent.kind.caster;

import io.plantagent.agent.kit.Examples;
import io.plantagent.agent.kit.VirtualPlant;
import io.plantagent.config.scenario.Scenario;
import io.plantagent.connectors.TagValue;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Runs the example's loop through days of breakdowns. The arguments are the days, the seed, and a
 * repair time or "never".
 */
public final class RepairTimeBenchmark {
  private static final int OPEN_CASTS = 5;
  private static final int HEATS_A_CAST = 5;
  private static final List<String> MINUTES = List.of("50,30,,40", "52,34,,44", "56,40,28,50");

  private RepairTimeBenchmark() {}

  public static void main(String[] args) throws IOException {
    Path folder = Files.createTempDirectory("repair-time");
    Examples.copyTo(folder);
    if (!args[2].equals("never")) {
      Files.writeString(
          folder.resolve("caster-model.yaml"),
          Examples.text("caster-model.yaml") + "repairTime: " + args[2] + "\n");
    }
    List<Integer> open = new ArrayList<>(IntStream.rangeClosed(1, OPEN_CASTS).boxed().toList());
    write(folder, open);
    VirtualPlant plant =
        new VirtualPlant(
            Examples.plant(
                Examples.edit(SimulatedShop.FILE, "timeScale: 60", "timeScale: 600"), folder),
            Scenario.defaults().withSeed(Long.parseLong(args[1])));
    int next = OPEN_CASTS + 1;
    long reassigned = 0;
    String schedule = "";
    Map<List<String>, String> machines = new HashMap<>();
    Set<Integer> lastHeats = new HashSet<>();
    for (int minute = 0; minute < Integer.parseInt(args[0]) * 1440; minute++) {
      plant.runPlantTime(Duration.ofMinutes(1));
      String shown = ((TagValue.Text) plant.works.get("Caster.Schedule")).value();
      if (!shown.equals(schedule)) {
        schedule = shown;
        Set<String> moved = new HashSet<>();
        for (String line : shown.lines().skip(1).toList()) {
          String[] cells = line.split(",", -1);
          String before = machines.put(List.of(cells[1], cells[2]), cells[3]);
          if (before != null && !before.equals(cells[3])) {
            moved.add(cells[1]);
          }
        }
        reassigned += moved.size();
      }
      for (String caster : List.of("Caster.CC1.", "Caster.CC2.")) {
        int heat = (int) plant.number(caster + "Heat");
        if (heat % 100 == HEATS_A_CAST
            && plant.number(caster + "Left") > 0
            && lastHeats.add(heat)) {
          open.remove(Integer.valueOf(heat / 100));
          open.add(next++);
          write(folder, open);
        }
      }
      if ((minute + 1) % 1440 == 0) {
        System.out.printf(
            "day %d, seed %s, repairTime %s: %d reassigned, %.0f breaks, %.0f poured, at cast %d%n",
            (minute + 1) / 1440,
            args[1],
            args[2],
            reassigned,
            plant.number("Caster.Breaks"),
            plant.number("Caster.HeatsPoured"),
            next);
      }
    }
  }

  private static void write(Path folder, List<Integer> casts) throws IOException {
    List<String> lines = new ArrayList<>(List.of("cast,heat,EAF,LF,RH,CC"));
    for (int cast : casts) {
      for (int heat = 1; heat <= HEATS_A_CAST; heat++) {
        lines.add("C" + cast + "," + (100 * cast + heat) + "," + MINUTES.get(cast % 3));
      }
    }
    Files.write(folder.resolve("caster-heats.csv"), lines);
  }
}
