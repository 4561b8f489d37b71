package io.plantagent.agent.kind.caster;

import static org.assertj.core.api.Assertions.assertThat;

import io.plantagent.agent.base.Json;
import io.plantagent.agent.record.Outcome;
import io.plantagent.config.plant.Mode;
import io.plantagent.config.scenario.Fault;
import io.plantagent.config.scenario.Status;
import io.plantagent.config.text.Message;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Only an approved plan for an approved order book reaches the shop. */
class PlanApprovalTest {
  private static final String HEADER = "cast,heat,EAF,LF,RH,CC\n";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aPlanMadeInShadowIsOnlyAdvice(boolean whileStopped) throws IOException {
    SimulatedShop shop = new SimulatedShop(folder, Mode.SHADOW);
    shop.plant.run(2);

    if (whileStopped) {
      shop.restartWith(SimulatedShop.FILE.replace("mode: auto", "mode: advisory"));
    } else {
      shop.plant.loop().setMode(Mode.ADVISORY, "a test");
    }
    shop.plant.run(4);

    assertThat(shop.plant.last().outcome()).isEqualTo(Outcome.ADVISED);
    assertThat(shop.orders()).containsOnly(0);
    shop.accept();
    assertThat(shop.orders()).anyMatch(heat -> heat > 0);
  }

  @Test
  void anApprovedPlanEndsInShadowAndItsOrdersAreTakenBack() throws IOException {
    SimulatedShop shop = new SimulatedShop(folder, Mode.AUTO);
    shop.plant.run(5);
    shop.plant.loop().setMode(Mode.SHADOW, "a test");
    shop.plant.run(1);
    assertThat(shop.orders()).anyMatch(heat -> heat > 0);

    shop.plant.set("Caster.Permit", false);
    shop.plant.loop().setMode(Mode.AUTO, "a test");
    shop.plant.run(4);
    assertThat(shop.orders()).containsOnly(0);

    shop.plant.set("Caster.CC1.NextHeat", 999);
    shop.plant.run(15);
    assertThat(shop.orders()).as("the dispatcher's own order stands").contains(999);

    shop.plant.set("Caster.Permit", true);
    shop.plant.run(1);
    assertThat(shop.plant.last().outcome()).isEqualTo(Outcome.WRITTEN);
  }

  @Test
  void anApprovedPlanOutlastsARestartButOneFromRelease010DoesNot() throws IOException {
    SimulatedShop shop = new SimulatedShop(folder, Mode.ADVISORY);
    shop.accept();
    shop.plant.restart();
    shop.plant.run(4);
    assertThat(shop.orders()).anyMatch(heat -> heat > 0);

    shop.memory().forget("inForce");
    shop.memory().keep("plan", Json.write(List.of(new ScheduleRow("C3", "306", "EAF", 1, 0, 50))));
    shop.plant.restart();
    shop.plant.run(4);
    assertThat(shop.orders()).containsOnly(0);
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 7, 11, 14})
  void afterARestoreNoPlanIsInForceAndNoPouredHeatIsPlannedInSilence(int poured)
      throws IOException {
    SimulatedShop shop = new SimulatedShop(folder, Mode.AUTO);
    shop.plant.run(20);
    Map<String, String> backup = shop.memory().recall("");
    shop.pour(poured).plant.run(1);
    List<String> toMelt = toMelt(shop);

    shop.restore(backup);
    shop.plant.run(3);

    assertThat(shop.orders()).containsOnly(0);
    assertThat(toMelt(shop))
        .allMatch(heat -> toMelt.contains(heat) || shop.alarms().contains(heat), shop.alarms());
  }

  private static List<String> toMelt(SimulatedShop shop) {
    return shop.planned().stream()
        .filter(row -> row.stage().equals("EAF"))
        .map(ScheduleRow::heat)
        .toList();
  }

  @Test
  void aBookThatShortensABegunCastWaits() throws IOException {
    SimulatedShop shop = new SimulatedShop(folder, Mode.AUTO);
    shop.runUntil(
        () ->
            shop.schedule().contains("C3")
                && (shop.plant.number("Caster.EAF1.Heat") == 302
                    || shop.plant.number("Caster.EAF2.Heat") == 302));
    String whole = Files.readString(shop.book);

    for (String cut :
        List.of(
            whole.substring(0, whole.indexOf("C3,304")),
            whole.substring(0, whole.length() - 2),
            whole.substring(0, whole.indexOf("C3")),
            HEADER,
            "")) {
      Files.writeString(shop.book, cut);
      shop.plant.run(3);
      assertThat(shop.alarms())
          .contains("the last good one stands", cut.isEmpty() ? "empty" : "has begun");
      assertThat(shop.schedule()).contains("C3,306,CC");
    }
    Files.writeString(shop.book, whole.replace("C3,306,50,30", "C3,306,50,31"));
    shop.plant.run(3);
    assertThat(shop.alarms()).isEmpty();

    shop.pour(SimulatedShop.HEATS).plant.run(1);
    Files.writeString(shop.book, HEADER);
    shop.plant.run(3);
    assertThat(shop.alarms()).isEmpty();
    shop.restartWith(SimulatedShop.FILE);
    assertThat(shop.plant.run(3).last().reason()).contains("There is nothing to pour.");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void rowsThatWereRemovedDuringARestartWaitOnlyIfTheyAreNotPoured(boolean poured)
      throws IOException {
    SimulatedShop shop = new SimulatedShop(folder, Mode.AUTO).pour(SimulatedShop.HEATS - 1);
    shop.plant.run(1);
    shop.plant.loop().stop(Message.text("a test"));
    if (poured) {
      shop.pour(SimulatedShop.HEATS);
    }
    Files.writeString(shop.book, HEADER);

    shop.plant.restart();
    shop.plant.run(4);

    assertThat(shop.alarms().contains("waits for approval")).isEqualTo(!poured);
  }

  @ParameterizedTest
  @ValueSource(strings = {"advisory", "no permit", "bad input", "not running"})
  void aCancelledHeatIsNeverLeftDispatched(String state) throws IOException {
    SimulatedShop shop = new SimulatedShop(folder, Mode.AUTO);
    shop.plant.run(5);
    String begun = Files.readString(shop.book);
    Files.writeString(shop.book, begun + "C4,401,52,34,,44\n");
    shop.runUntil(() -> shop.orders().contains(401));
    assertThat(shop.plant.number("Caster.EAF1.Heat")).isNotEqualTo(401);
    switch (state) {
      case "advisory" -> shop.plant.loop().setMode(Mode.ADVISORY, "a test");
      case "no permit" -> shop.plant.set("Caster.Permit", false);
      case "bad input" ->
          shop.plant.inject(new Fault.Quality("Caster.Clock", Status.BAD_NODE_ID_UNKNOWN));
      default -> shop.plant.set("Caster.Running", false);
    }

    Files.writeString(shop.book, begun);
    shop.plant.run(2);

    assertThat(shop.orders()).doesNotContain(401);
  }

  @Test
  void aSetbackOutlastsARestartIntoAHold() throws IOException {
    SimulatedShop shop = new SimulatedShop(folder, Mode.AUTO);
    shop.plant.set("Caster.RH1.Available", false);
    shop.plant.run(4);

    shop.plant.set("Caster.Permit", false);
    shop.plant.restart();
    shop.plant.run(4);

    assertThat(shop.alarms()).contains("Cast C2 is left out");
    assertThat(shop.plant.flag("Caster.Alarm")).isTrue();
  }
}
