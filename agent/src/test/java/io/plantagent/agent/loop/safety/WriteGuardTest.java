package io.plantagent.agent.loop.safety;

import static org.assertj.core.api.Assertions.assertThat;

import io.plantagent.agent.kit.VirtualPlant;
import io.plantagent.config.plant.Mode;
import io.plantagent.config.scenario.Fault;
import io.plantagent.config.scenario.Status;
import java.time.Duration;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;

/** Random loops under random readings, results and events: no write may break a rule. */
class WriteGuardTest {
  @Property(tries = 150, seed = "20261219", shrinking = ShrinkingMode.OFF)
  void noWriteBreaksARule(@ForAll long seed) {
    Storm storm = new Storm(seed);
    storm.blow();

    assertThat(storm.referee.fouls).isEmpty();
    assertThat(storm.plant.decisions()).noneMatch(d -> d.reason().contains("internal error"));
    // A guard that never wrote would break no rule either.
    Statistics.collect(storm.referee.writes() >= 10);
    Statistics.coverage(share -> share.check(true).percentage(percent -> percent > 60));
  }

  private static final class Storm {
    final SplittableRandom random;
    final RandomLoop loop;
    final VirtualPlant plant;
    final SetpointWriteChecker referee;

    Storm(long seed) {
      random = new SplittableRandom(seed);
      loop = RandomLoop.of(random);
      plant =
          new VirtualPlant(
              loop.plantFile(random.nextBoolean() ? Mode.AUTO : Mode.ADVISORY), loop.scenario());
      referee = new SetpointWriteChecker(plant, loop);
      plant.disguise(unit -> new ErraticUnit(unit, loop, random));
      plant.link().beforeWrite(referee::judge);
      // The plant also changes between an intent and its write.
      plant.journal.afterStore(
          decision -> {
            if (decision.isInFlight() && random.nextInt(5) == 0) {
              upsetThePlant();
            }
          });
    }

    void blow() {
      for (int event = 0; event < 120; event++) {
        switch (random.nextInt(12)) {
          case 0 -> upsetThePlant();
          case 1 -> upsetTheAgent();
          case 2, 3, 4 -> accept();
          case 5 ->
              setMode(
                  random.nextInt(3) > 0
                      ? Mode.AUTO
                      : List.of(Mode.values()).get(random.nextInt(3)));
          case 6, 7, 8 -> mend();
          default -> plant.set("U.Load", random.nextDouble(100));
        }
        plant.run(random.nextDouble(0.1, 1.2));
      }
    }

    private void upsetThePlant() {
      RandomLoop.Out out = loop.outputs().get(random.nextInt(loop.outputs().size()));
      switch (random.nextInt(8)) {
        case 0 -> plant.set("U.Permit", false);
        case 1 -> plant.set("U.Running", false);
        case 2 -> plant.set("U.Load", random.nextBoolean() ? Double.NaN : 100.5);
        case 3 -> {
          plant.inject(
              new Fault.Quality("U.Load", random.nextBoolean() ? Status.BAD : Status.UNCERTAIN));
          referee.inputIsGood = false;
        }
        case 4 -> {
          plant.inject(new Fault.Quality("U.Permit", Status.UNCERTAIN));
          referee.permitIsGood = false;
        }
        case 5 -> plant.inject(new Fault.RefusedWrite(out.tag(), Status.BAD_OUT_OF_RANGE));
        default ->
            plant.set(out.tag(), out.tagValue(random.nextDouble(out.low() - 9, out.high() + 9)));
      }
    }

    private void upsetTheAgent() {
      RandomLoop.Out out = loop.outputs().get(random.nextInt(loop.outputs().size()));
      switch (random.nextInt(6)) {
        case 0 -> plant.link().setUp(false);
        case 1 -> plant.link().setNotifying(false);
        case 2 -> plant.journal.setTrouble("the disk is full");
        case 3 -> plant.inject(new Fault.RevertedWrite(out.tag(), Duration.ZERO));
        case 4 ->
            plant.inject(new Fault.AsyncWrite(out.tag(), Duration.ofSeconds(random.nextInt(1, 9))));
        default -> {
          plant.restart();
          plant.link().beforeWrite(referee::judge);
        }
      }
    }

    private void accept() {
      long id = (long) plant.number("U.AdviceId") - (random.nextInt(4) == 0 ? 1 : 0);
      referee.accepted.add(id);
      plant.set("U.Accept", (double) id);
    }

    private void setMode(Mode mode) {
      if (plant.journal.trouble().isEmpty()) {
        plant.loop().setMode(mode, "a test");
      }
    }

    private void mend() {
      plant.clearFaults();
      referee.inputIsGood = true;
      referee.permitIsGood = true;
      plant.set("U.Permit", true);
      plant.set("U.Running", true);
      plant.link().setUp(true);
      plant.link().setNotifying(true);
      plant.journal.setTrouble(null);
      for (RandomLoop.Out out : loop.outputs()) {
        double value = plant.number(out.tag()) * out.scale();
        if ((value < out.low() || value > out.high()) && !(out.zeroIsOff() && value == 0)) {
          plant.set(out.tag(), out.tagValue((out.low() + out.high()) / 2));
        }
      }
    }
  }
}
