package io.plantagent.agent.kind.caster;

import static org.assertj.core.api.Assertions.assertThat;

import io.plantagent.config.plant.Mode;
import io.plantagent.config.scenario.CasterSettings;
import io.plantagent.config.scenario.Fault;
import io.plantagent.config.scenario.Scenario;
import io.plantagent.config.scenario.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A clock or progress that is Good and false, or bad, against the simulated shop. */
class FalseProgressTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "Clock, clock was running and now stands still",
    "EAF1.Heat, has passed this stage already",
    "CC1.Heat, has passed this stage already",
    "CC1.Since, still has the time of heat",
  })
  void aStuckTagHoldsTheLoopThroughARestart(String tag, String words) throws IOException {
    SimulatedShop shop = new SimulatedShop(folder, Mode.AUTO);
    shop.runUntil(() -> shop.plant.number("Caster.CC1.Heat") > 0).plant.run(2);
    shop.plant.inject(new Fault.Frozen("Caster." + tag));

    shop.runUntil(() -> !shop.plant.flag("Caster.InControl")).plant.run(3);
    shop.assertHeld(words);
    shop.plant.restart();
    shop.plant.run(3);
    shop.assertHeld(words);

    shop.plant.clearFaults();
    shop.assertFinishes();
  }

  @ParameterizedTest
  @CsvSource({"0, has not taken its order", "10, for over twice its planned time"})
  void aMachineWhoseTagsAreAllStuckIsAnAlarm(int seconds, String words) throws IOException {
    SimulatedShop shop = new SimulatedShop(folder, Mode.AUTO);
    shop.plant.run(seconds);
    SimulatedShop.tags("Heat", "Since", "Left").stream()
        .filter(tag -> tag.contains("EAF"))
        .forEach(tag -> shop.plant.inject(new Fault.Frozen(tag)));

    shop.runUntil(() -> shop.plant.flag("Caster.Alarm"));
    shop.plant.run(5);
    shop.plant.restart();
    shop.plant.run(3);

    assertThat(shop.alarms()).contains(words);
  }

  @Test
  void badProgressIsAnAlarmEvenOnAMachineThatIsDown() throws IOException {
    SimulatedShop shop = new SimulatedShop(folder, Mode.AUTO);
    shop.plant.run(3);

    shop.plant.inject(new Fault.Quality("Caster.LF2.Since", Status.BAD_NODE_ID_UNKNOWN));
    shop.plant.run(1);
    shop.assertHeld("since.LF.2");

    shop.plant.set("Caster.LF2.Available", false);
    shop.plant.run(2);
    assertThat(shop.alarms()).contains("The progress tags of LF.2 are bad");
    assertThat(shop.plant.flag("Caster.InControl")).isTrue();
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2})
  void trueTagsNeverHoldAShopFullOfBreakdownsAndRestarts(long seed) throws IOException {
    SimulatedShop shop =
        new SimulatedShop(
            folder,
            Mode.AUTO,
            Scenario.still()
                .withSeed(seed)
                .withCaster(new CasterSettings(0.3, Duration.ofHours(2))));
    Random random = new Random(seed);

    shop.runUntil(
        () -> {
          assertThat(shop.alarms()).doesNotContain("Held", "tags");
          if (random.nextInt(150) == 0) {
            shop.plant.restart();
          }
          return shop.plant.number("Caster.HeatsPoured") == SimulatedShop.HEATS;
        });
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void everyBadProgressTagHoldsTheLoop(boolean mapsAvailable) throws IOException {
    SimulatedShop shop = new SimulatedShop(folder, Mode.AUTO);
    shop.restartWith(
        mapsAvailable
            ? SimulatedShop.FILE
            : SimulatedShop.FILE.replaceAll(" +available\\..*\n", ""));
    shop.plant.run(4);

    for (String field : List.of("Heat", "Since", "Left")) {
      for (Status status : Status.values()) {
        if (status.name().startsWith("GOOD")) {
          continue;
        }
        shop.plant.inject(new Fault.Quality("Caster.EAF1." + field, status));
        shop.plant.run(1);
        shop.assertHeld(field.toLowerCase(Locale.ROOT) + ".EAF.1");
        shop.plant.clearFaults();
        shop.plant.run(0.5);
      }
    }
  }

  @Test
  void aHeldDecisionRecordsTheOrderBookInForce() throws IOException {
    SimulatedShop shop = new SimulatedShop(folder, Mode.SHADOW);
    shop.plant.inject(new Fault.Quality("Caster.Clock", Status.BAD_NODE_ID_UNKNOWN));
    shop.plant.run(2);

    Files.writeString(shop.book, Files.readString(shop.book) + "C4,401,52,34,,44\n");
    shop.plant.run(3);

    assertThat(shop.plant.decide().occasion().basis().model()).contains("401");
  }
}
