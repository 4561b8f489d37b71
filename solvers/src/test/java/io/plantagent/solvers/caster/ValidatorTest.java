package io.plantagent.solvers.caster;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ValidatorTest {
  private static final List<Stage> STAGES =
      List.of(new Stage("EAF", 2, 2, 5, 3), new Stage("CC", 2, 0, 0, 0));
  private static final Shop SHOP =
      new Shop(
          STAGES,
          10,
          List.of(Shops.cast("A", 2, STAGES, 10, 20), Shops.cast("B", 1, STAGES, 0, 20)));

  /** Heat, stage, machine, start and end. */
  private static final String VALID =
      "A1 0 0 0 10;A1 1 0 12 32;A2 0 0 20 30;A2 1 0 32 52;B1 0 0 60 60;B1 1 0 62 82";

  private static List<String> faults(Floor floor, String schedule) {
    List<Stay> stays =
        Stream.of(schedule.split(";", -1))
            .map(text -> text.split(" ", -1))
            .map(
                f ->
                    new Stay(
                        f[0].substring(0, 1),
                        f[0],
                        new Machine(Integer.parseInt(f[1]), Integer.parseInt(f[2])),
                        Double.parseDouble(f[3]),
                        Double.parseDouble(f[4])))
            .toList();
    return Validator.faults(SHOP, floor, stays, List.of());
  }

  @Test
  void passesAValidSchedule() {
    assertThat(faults(Floor.IDLE, VALID)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "A1 0 0 0 10;, '', does not visit each of its stages once",
    "A1 0 0 0 10, A1 0 0 0 10;A1 0 1 0 10, does not visit each of its stages once",
    "A1 0 0 0 10, A1 0 0 0 10;Z1 0 1 0 10, is not in the order book",
    "A1 0 0 0 10, A1 0 2 0 10, that the shop does not have",
    "A1 0 0 0 10, A1 0 0 -1 9, starts in the past",
    "A1 0 0 0 10, A1 0 0 0 9, leaves before it is done",
    "A2 0 0 20 30, A2 0 0 16 30, is held too long",
    "B1 1 0 62 82, B1 1 0 62 83, is held too long",
    "A2 0 0 20 30, A2 0 0 21 31, starts before it can arrive",
    "A2 0 0 20 30, A2 0 0 14 24, has waited too long",
    "A2 1 0 32 52, A2 1 1 32 52, does not follow straight on",
    "A2 1 0 32 52;B1 0 0 60 60;B1 1 0 62 82, A2 1 0 33 53;B1 0 0 60 60;B1 1 0 63 83, does not"
        + " follow straight on",
    "B1 0 0 60 60;B1 1 0 62 82, B1 0 0 59 59;B1 1 0 61 81, lack a set-up",
    "B1 0 0 60 60;B1 1 0 62 82, B1 0 0 22 22;B1 1 1 24 44, on EAF.1 overlap",
    "B1 0 0 60 60;B1 1 0 62 82, B1 0 0 28 28;B1 1 1 30 50, on EAF.1 overlap",
  })
  void findsEachBrokenRule(String old, String changed, String fault) {
    assertThat(faults(Floor.IDLE, VALID.replace(old, changed)))
        .singleElement()
        .asString()
        .contains(fault);
  }

  @Test
  void aStayOfNoLengthMayTouchAnother() {
    assertThat(
            faults(
                Floor.IDLE,
                VALID.replace("B1 0 0 60 60;B1 1 0 62 82", "B1 0 0 20 20;B1 1 1 22 42")))
        .isEmpty();
  }

  @Test
  void keepsToTheFloor() {
    Floor begun =
        new Floor(
            Set.of(),
            Map.of("A1", new Whereabouts(new Machine(0, 1), Whereabouts.State.ON, 0, 0)),
            Map.of(new Machine(1, 0), 3.0),
            List.of(),
            new Leeway(0, 0, 0));

    assertThat(faults(Floor.idle(Set.of(new Machine(0, 0))), VALID))
        .hasSize(3)
        .allMatch(fault -> fault.endsWith("that is down"));
    assertThat(faults(begun, VALID))
        .containsExactly(
            "heat A1 on EAF.1 has started, and may not be moved",
            "heat A1 on CC.1 starts during a set-up");
  }
}
