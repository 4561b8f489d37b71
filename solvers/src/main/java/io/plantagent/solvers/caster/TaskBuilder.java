package io.plantagent.solvers.caster;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;

/** Turns portions of casts, and the state of the floor, into tasks. Good for one draft. */
final class TaskBuilder {
  private final Shop shop;
  private final Floor floor;
  private final long overrun;
  private final List<Machine> machines;
  private final long[] ready;
  private final StopCalendar calendar;
  private final List<SchedulingTask> tasks = new ArrayList<>();

  /** A heat that has begun may exceed its present or coming wait by {@code overrunMinutes}. */
  TaskBuilder(Shop shop, Floor floor, double overrunMinutes) {
    this.shop = shop;
    this.floor = floor;
    this.overrun = Microseconds.of(overrunMinutes);
    this.machines = shop.machines();
    this.ready = new long[machines.size()];
    this.calendar = new StopCalendar(machines, floor.timetable().stops());
  }

  /** Each portion needs a caster, and a machine at every stage that its heats have left. */
  SchedulingProblem draft(List<CastPortion> portions) {
    noteBusyMachines(portions);
    List<PouringSequence> sequences = new ArrayList<>();
    for (CastPortion portion : portions) {
      SchedulingTask[][] routes = new SchedulingTask[portion.heats()][];
      List<List<Integer>> stages = portion.cast().heats().stream().map(floor::stagesLeft).toList();
      int pouring = tasks.size() + stages.stream().mapToInt(left -> left.size() - 1).sum();
      for (int place = 0; place < routes.length; place++) {
        routes[place] = route(portion, sequences.size(), place, stages.get(place), pouring);
      }
      sequences.add(sequence(portion, sequences.size(), routes));
    }
    return new SchedulingProblem(shop, floor, calendar, tasks, sequences);
  }

  private void noteBusyMachines(List<CastPortion> portions) {
    floor.lastPoured().forEach((caster, end) -> busyUntil(caster, end));
    for (Cast cast : floor.begun().isEmpty() ? List.<Cast>of() : shop.casts()) {
      for (Heat heat : cast.heats()) {
        if (floor.isOnMachine(heat)) {
          Whereabouts at = requireNonNull(floor.begun().get(heat.name()));
          busyUntil(at.machine(), at.end(heat));
        }
      }
    }
    for (CastPortion portion : portions) {
      Machine caster = portion.caster();
      if (caster != null) {
        // No other cast may slip in ahead, not even into the gap that the tolerance allows.
        long pouring =
            portion.cast().heats().stream()
                .mapToLong(heat -> Microseconds.of(heat.minutesOn(caster)))
                .sum();
        busyUntil(
            caster,
            portion.from() + Math.max(floor.leeway().tolerance(), Microseconds.minutes(pouring)));
      }
    }
  }

  private void busyUntil(Machine machine, double minute) {
    int number = machines.indexOf(machine);
    long setup = machine.stage() == shop.casterStage() ? Microseconds.of(shop.setup()) : 0;
    ready[number] = Math.max(ready[number], Microseconds.of(minute) + setup);
  }

  private SchedulingTask[] route(
      CastPortion portion, int sequence, int place, List<Integer> stages, int pouring) {
    Heat heat = portion.cast().heats().get(place);
    SchedulingTask[] route = new SchedulingTask[stages.size() - 1];
    for (int step = 0; step < route.length; step++) {
      Stage stage = shop.stages().get(stages.get(step));
      boolean underWay = step == 0 && floor.isOnMachine(heat);
      boolean last = step == route.length - 1;
      long transfer = Microseconds.of(stage.transfer());
      SchedulingTask.Link link =
          new SchedulingTask.Link(
              last ? pouring : tasks.size() + 1,
              transfer + (last ? Microseconds.of(Math.min(portion.margin(), stage.maxWait())) : 0),
              Math.min(
                  Microseconds.NEVER,
                  transfer + Microseconds.of(stage.maxWait()) + (underWay ? overrun : 0)),
              underWay ? holdLeft(heat, stage) : Microseconds.of(stage.maxHold()));
      List<SchedulingTask.Option> options =
          underWay ? List.of(underWay(heat)) : options(heat, stages.get(step), step == 0);
      route[step] =
          new SchedulingTask(tasks.size(), stages.get(step), sequence, place, options, link);
      tasks.add(route[step]);
    }
    return route;
  }

  private SchedulingTask.Option underWay(Heat heat) {
    Whereabouts at = requireNonNull(floor.begun().get(heat.name()));
    long since = Microseconds.of(at.since());
    return new SchedulingTask.Option(
        machines.indexOf(at.machine()), Microseconds.of(at.end(heat)) - since, since, since);
  }

  private long holdLeft(Heat heat, Stage stage) {
    Whereabouts at = requireNonNull(floor.begun().get(heat.name()));
    double held = at.end(heat) - at.since() - heat.minutesOn(at.machine());
    return Microseconds.of(
        Math.min(
            Math.max(0, stage.maxHold() - held),
            floor.timetable().minutesToStop(at.machine(), at.end(heat))));
  }

  private List<SchedulingTask.Option> options(Heat heat, int stage, boolean comesNext) {
    Window window = comesNext ? arrival(heat) : Window.OPEN;
    List<SchedulingTask.Option> options = new ArrayList<>();
    for (int number = 0; number < machines.size(); number++) {
      Machine machine = machines.get(number);
      if (machine.stage() == stage && floor.takes(machine, heat)) {
        options.add(
            option(
                number,
                Microseconds.of(heat.minutesOn(machine)),
                Math.max(ready[number], window.from),
                window.to));
      }
    }
    return options;
  }

  private SchedulingTask.Option option(int machine, long time, long earliest, long latest) {
    return new SchedulingTask.Option(
        machine, time, calendar.firstStart(machine, earliest, time, earliest), latest);
  }

  private record Window(long from, long to) {
    static final Window OPEN = new Window(0, Microseconds.NEVER);
  }

  /** When a heat that is between machines may start on its next. */
  private Window arrival(Heat heat) {
    Whereabouts at = floor.begun().get(heat.name());
    if (at == null || at.state() != Whereabouts.State.DONE) {
      return Window.OPEN;
    }
    Stage stage = shop.stages().get(at.machine().stage());
    long arrives = Microseconds.of(at.left() + stage.transfer());
    return new Window(
        Math.max(0, arrives),
        Math.min(
            Microseconds.NEVER, Math.max(0, arrives + Microseconds.of(stage.maxWait())) + overrun));
  }

  private PouringSequence sequence(CastPortion portion, int index, SchedulingTask[][] routes) {
    List<Machine> casters = portion.casters(shop, floor);
    long[][] offsets = new long[casters.size()][routes.length + 1];
    List<SchedulingTask.Option> options = new ArrayList<>();
    for (Machine caster : casters) {
      long[] offset = offsets[options.size()];
      int number = machines.indexOf(caster);
      boolean followsOn = portion.caster() != null;
      long earliest = Math.max(followsOn ? 0 : ready[number], Microseconds.of(portion.from()));
      long latest =
          followsOn
              ? Microseconds.of(portion.from() + floor.leeway().tolerance())
              : Microseconds.NEVER;
      for (int place = 0; place < routes.length; place++) {
        Heat heat = portion.cast().heats().get(place);
        offset[place + 1] = offset[place] + Microseconds.of(heat.minutesOn(caster));
        if (routes[place].length == 0) {
          Window window = arrival(heat);
          earliest = Math.max(earliest, window.from - offset[place]);
          latest =
              Microseconds.isLimit(window.to)
                  ? Math.min(latest, window.to - offset[place])
                  : latest;
        }
      }
      options.add(option(number, offset[routes.length], earliest, latest));
    }
    SchedulingTask pouring =
        new SchedulingTask(
            tasks.size(), shop.casterStage(), index, 0, options, SchedulingTask.Link.NONE);
    tasks.add(pouring);
    return new PouringSequence(portion, pouring, routes, offsets);
  }
}
