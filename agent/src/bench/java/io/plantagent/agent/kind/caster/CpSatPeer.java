package io.plantagent.agent.kind.caster;

import com.google.ortools.Loader;
import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.IntervalVar;
import com.google.ortools.sat.LinearArgument;
import com.google.ortools.sat.LinearExpr;
import io.plantagent.solvers.caster.Cast;
import io.plantagent.solvers.caster.Heat;
import io.plantagent.solvers.caster.Machine;
import io.plantagent.solvers.caster.Shop;
import io.plantagent.solvers.caster.Stage;
import io.plantagent.solvers.caster.Stay;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The same rules as an interval model for OR-Tools' CP-SAT, in whole minutes. */
final class CpSatPeer {
  private static final int WORKERS = 2;

  private record Choice(
      Cast cast,
      Heat heat,
      Machine machine,
      BoolVar taken,
      LinearArgument start,
      LinearArgument end) {}

  private final Shop shop;
  private final CpModel model;
  private final long horizon;
  private final IntVar makespan;
  private final Map<Machine, List<IntervalVar>> intervals = new LinkedHashMap<>();
  private final List<Choice> choices = new ArrayList<>();

  CpSatPeer(Shop shop) {
    Loader.loadNativeLibraries();
    this.shop = shop;
    model = new CpModel();
    horizon =
        (long)
            shop.casts().stream()
                .flatMap(cast -> cast.heats().stream())
                .mapToDouble(this::alone)
                .sum();
    makespan = model.newIntVar(0, horizon, "");
    shop.casts().forEach(this::addCast);
    intervals.values().forEach(model::addNoOverlap);
    model.minimize(makespan);
  }

  /** Empty if it found none. */
  List<Stay> solve(Duration limit) {
    CpSolver solver = new CpSolver();
    solver.getParameters().setMaxTimeInSeconds(limit.toMillis() / 1e3).setNumWorkers(WORKERS);
    CpSolverStatus status = solver.solve(model);
    if (status == CpSolverStatus.INFEASIBLE || status == CpSolverStatus.MODEL_INVALID) {
      throw new IllegalStateException("Every case has a schedule, yet CP-SAT says " + status);
    }
    if (status == CpSolverStatus.UNKNOWN) {
      return List.of();
    }
    return choices.stream()
        .filter(choice -> solver.booleanValue(choice.taken))
        .map(
            choice ->
                new Stay(
                    choice.cast.name(),
                    choice.heat.name(),
                    choice.machine,
                    (double) solver.value(choice.start),
                    (double) solver.value(choice.end)))
        .toList();
  }

  private double alone(Heat heat) {
    return shop.setup()
        + heat.route().stream()
            .mapToDouble(
                stage ->
                    shop.stages().get(stage).transfer()
                        + shop.machinesOf(stage).stream()
                            .mapToDouble(heat::minutesOn)
                            .max()
                            .orElseThrow())
            .sum();
  }

  private void addCast(Cast cast) {
    List<IntVar> pours = Stream.generate(this::time).limit(cast.heats().size() + 1L).toList();
    List<BoolVar> casters = new ArrayList<>();
    for (Machine caster : shop.machinesOf(shop.casterStage())) {
      if (cast.heats().stream().allMatch(heat -> heat.minutes().containsKey(caster))) {
        BoolVar taken = model.newBoolVar("");
        casters.add(taken);
        double total = shop.setup();
        for (int place = 0; place < cast.heats().size(); place++) {
          Heat heat = cast.heats().get(place);
          model
              .addEquality(pours.get(place + 1), after(pours.get(place), heat.minutesOn(caster)))
              .onlyEnforceIf(taken);
          choices.add(
              new Choice(cast, heat, caster, taken, pours.get(place), pours.get(place + 1)));
          total += heat.minutesOn(caster);
        }
        on(caster)
            .add(model.newOptionalFixedSizeIntervalVar(pours.get(0), (long) total, taken, ""));
      }
    }
    model.addExactlyOne(casters.toArray(BoolVar[]::new));
    model.addLessOrEqual(pours.get(pours.size() - 1), makespan);
    for (int place = 0; place < cast.heats().size(); place++) {
      Heat heat = cast.heats().get(place);
      IntVar next = pours.get(place);
      for (int step = heat.route().size() - 2; step >= 0; step--) {
        next = addStay(cast, heat, heat.route().get(step), next);
      }
    }
  }

  /** Returns its start. */
  private IntVar addStay(Cast cast, Heat heat, int index, IntVar next) {
    Stage stage = shop.stages().get(index);
    IntVar start = time();
    IntVar end = time();
    List<Machine> machines =
        shop.machinesOf(index).stream().filter(heat.minutes()::containsKey).toList();
    List<BoolVar> taken = new ArrayList<>();
    for (Machine machine : machines) {
      BoolVar here = model.newBoolVar("");
      double minutes = heat.minutesOn(machine);
      IntVar length =
          model.newIntVar(
              (long) minutes, (long) Math.min((double) horizon, minutes + stage.maxHold()), "");
      on(machine).add(model.newOptionalIntervalVar(start, length, end, here, ""));
      choices.add(new Choice(cast, heat, machine, here, start, end));
      taken.add(here);
    }
    model.addExactlyOne(taken.toArray(BoolVar[]::new));
    model.addGreaterOrEqual(
        end, after(start, machines.stream().mapToDouble(heat::minutesOn).min().orElseThrow()));
    model.addGreaterOrEqual(next, after(end, stage.transfer()));
    model.addLessOrEqual(
        next, after(end, Math.min((double) horizon, stage.transfer() + stage.maxWait())));
    return start;
  }

  private IntVar time() {
    return model.newIntVar(0, horizon, "");
  }

  private static LinearExpr after(IntVar time, double minutes) {
    return LinearExpr.affine(time, 1, (long) minutes);
  }

  private List<IntervalVar> on(Machine machine) {
    return intervals.computeIfAbsent(machine, any -> new ArrayList<>());
  }
}
