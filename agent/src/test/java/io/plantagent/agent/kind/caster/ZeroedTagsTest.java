package io.plantagent.agent.kind.caster;

import static org.assertj.core.api.Assertions.assertThat;

import io.plantagent.agent.kit.VirtualPlant;
import io.plantagent.config.plant.Mode;
import io.plantagent.config.scenario.Fault;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tags that read 0 and are Good, as from a restarting PLC. */
class ZeroedTagsTest {
  @TempDir Path folder;

  private static void zero(VirtualPlant plant, List<String> tags) {
    tags.forEach(tag -> plant.inject(new Fault.Zeroed(tag)));
  }

  @Test
  void aRestartingPlcHoldsTheLoopAndKeepsTheLedger() throws IOException {
    SimulatedShop shop = new SimulatedShop(folder, Mode.AUTO).pour(3);
    Map<String, String> ledger = shop.memory().recall("heat.");
    String schedule = shop.schedule();

    zero(shop.plant, SimulatedShop.tags("Heat", "Since", "Left"));
    zero(shop.plant, List.of("Caster.Clock"));
    shop.plant.run(0.5);
    shop.assertHeld("plant-agent forget PLANT.yaml meltshop");
    shop.plant.restart();
    shop.plant.run(3);
    shop.assertHeld("clock has gone back");
    assertThat(shop.memory().recall("heat.")).isEqualTo(ledger);

    shop.plant.clearFaults();
    shop.plant.run(2);
    assertThat(shop.plant.flag("Caster.InControl")).isTrue();
    assertThat(shop.schedule()).isEqualTo(schedule);
    shop.assertFinishes();
  }

  /** Some tags go to 0 one by one and come back in another order, again and again. */
  @ParameterizedTest
  @ValueSource(longs = {1, 2})
  void noWayOfGoingToZeroPlansAPouredHeatAgain(long seed) throws IOException {
    Random random = new Random(seed);
    SimulatedShop shop = new SimulatedShop(folder, Mode.AUTO).pour(1);
    VirtualPlant plant = shop.plant;
    while (plant.number("Caster.HeatsPoured") < SimulatedShop.HEATS - 2) {
      List<String> chosen =
          new ArrayList<>(SimulatedShop.tags("Heat", "Since", "Left", "Available"));
      chosen.add("Caster.Clock");
      Collections.shuffle(chosen, random);
      chosen = chosen.subList(0, random.nextBoolean() ? chosen.size() : 1 + random.nextInt(8));
      for (String tag : chosen) {
        plant.inject(new Fault.Zeroed(tag));
        plant.run(random.nextInt(3) == 0 ? 0.1 : 0);
      }
      plant.run(1);
      if (random.nextInt(4) == 0) {
        plant.restart();
      }
      plant.run(1);
      Collections.shuffle(chosen, random);
      for (String tag : chosen) {
        plant.works.clear(new Fault.Zeroed(tag)::equals);
        plant.run(random.nextInt(3) == 0 ? 0.1 : 0);
      }
      plant.run(5);

      assertThat(plant.flag("Caster.InControl")).as(shop::alarms).isTrue();
      long unpoured =
          ScheduleRow.in(plant.decide().result()).stream()
              .filter(row -> row.stage().equals("CC"))
              .count();
      assertThat(unpoured + plant.number("Caster.HeatsPoured"))
          .as("after %s", chosen)
          .isEqualTo(SimulatedShop.HEATS);
      plant.run(random.nextInt(40));
      assertThat(plant.number("Caster.Clock")).isLessThan(40 * 3600);
    }
    shop.assertFinishes();
  }

  @Test
  void aShopThatIsNotRunningPoursNothingUnseen() throws IOException {
    SimulatedShop shop = new SimulatedShop(folder, Mode.AUTO);
    shop.runUntil(() -> shop.plant.number("Caster.EAF1.Heat") > 0).plant.run(1);
    shop.plant.set("Caster.Running", false);
    shop.plant.run(40);
    // These machines show 0 once they are empty.
    zero(shop.plant, SimulatedShop.tags("Heat", "Since", "Left"));
    shop.plant.run(300);

    shop.plant.set("Caster.Running", true);
    shop.plant.run(6);

    assertThat(shop.alarms()).doesNotContain("Held");
  }
}
