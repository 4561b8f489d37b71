package io.plantagent.solvers.caster;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;

/** Turns portions of casts, and the state of the floor, into tasks. Good for one draft. */
final class Drafting {
  private final Shop shop;
  private final Floor floor;
  private final long overrun;
  private final List<Machine> machines;
  private final long[] ready;
  private final List<Task> tasks = new ArrayList<>();

  /** A heat that has begun may exceed its present or coming wait by {@code overrunMinutes}. */
  Drafting(Shop shop, Floor floor, double overrunMinutes) {
    this.shop = shop;
    this.floor = floor;
    this.overrun = Ticks.of(overrunMinutes);
    this.machines = shop.machines();
    this.ready = new long[machines.size()];
  }

  /** Each portion needs a caster, and a machine at every stage that its heats have left. */
  Work draft(List<Portion> portions) {
    noteBusyMachines(portions);
    List<Sequence> sequences = new ArrayList<>();
    for (Portion portion : portions) {
      Task[][] routes = new Task[portion.heats()][];
      List<List<Integer>> stages = portion.cast().heats().stream().map(floor::stagesLeft).toList();
      int pouring = tasks.size() + stages.stream().mapToInt(left -> left.size() - 1).sum();
      for (int place = 0; place < routes.length; place++) {
        routes[place] = route(portion, sequences.size(), place, stages.get(place), pouring);
      }
      sequences.add(sequence(portion, sequences.size(), routes));
    }
    return new Work(shop, tasks, sequences);
  }

  private void noteBusyMachines(List<Portion> portions) {
    floor.lastPoured().forEach((caster, end) -> busyUntil(caster, end));
    for (Cast cast : floor.begun().isEmpty() ? List.<Cast>of() : shop.casts()) {
      for (Heat heat : cast.heats()) {
        if (floor.isOnMachine(heat)) {
          Whereabouts at = requireNonNull(floor.begun().get(heat.name()));
          busyUntil(at.machine(), at.end(heat));
        }
      }
    }
    for (Portion portion : portions) {
      Machine caster = portion.caster();
      if (caster != null) {
        // No other cast may slip in ahead, not even into the gap that the tolerance allows.
        long pouring =
            portion.cast().heats().stream()
                .mapToLong(heat -> Ticks.of(heat.minutesOn(caster)))
                .sum();
        busyUntil(
            caster, portion.from() + Math.max(floor.leeway().tolerance(), Ticks.minutes(pouring)));
      }
    }
  }

  private void busyUntil(Machine machine, double minute) {
    int number = machines.indexOf(machine);
    long setup = machine.stage() == shop.casterStage() ? Ticks.of(shop.setup()) : 0;
    ready[number] = Math.max(ready[number], Ticks.of(minute) + setup);
  }

  private Task[] route(
      Portion portion, int sequence, int place, List<Integer> stages, int pouring) {
    Heat heat = portion.cast().heats().get(place);
    Task[] route = new Task[stages.size() - 1];
    for (int step = 0; step < route.length; step++) {
      Stage stage = shop.stages().get(stages.get(step));
      boolean underWay = step == 0 && floor.isOnMachine(heat);
      boolean last = step == route.length - 1;
      long transfer = Ticks.of(stage.transfer());
      Task.Link link =
          new Task.Link(
              last ? pouring : tasks.size() + 1,
              transfer + (last ? Ticks.of(Math.min(portion.margin(), stage.maxWait())) : 0),
              Math.min(
                  Ticks.NEVER, transfer + Ticks.of(stage.maxWait()) + (underWay ? overrun : 0)),
              underWay ? holdLeft(heat, stage) : Ticks.of(stage.maxHold()));
      List<Task.Option> options =
          underWay ? List.of(underWay(heat)) : options(heat, stages.get(step), step == 0);
      route[step] = new Task(tasks.size(), stages.get(step), sequence, place, options, link);
      tasks.add(route[step]);
    }
    return route;
  }

  private Task.Option underWay(Heat heat) {
    Whereabouts at = requireNonNull(floor.begun().get(heat.name()));
    long since = Ticks.of(at.since());
    return new Task.Option(
        machines.indexOf(at.machine()), Ticks.of(at.end(heat)) - since, since, since);
  }

  private long holdLeft(Heat heat, Stage stage) {
    Whereabouts at = requireNonNull(floor.begun().get(heat.name()));
    double held = at.end(heat) - at.since() - heat.minutesOn(at.machine());
    return Ticks.of(Math.max(0, stage.maxHold() - held));
  }

  private List<Task.Option> options(Heat heat, int stage, boolean comesNext) {
    Window window = comesNext ? arrival(heat) : Window.OPEN;
    List<Task.Option> options = new ArrayList<>();
    for (int number = 0; number < machines.size(); number++) {
      Machine machine = machines.get(number);
      if (machine.stage() == stage && floor.takes(machine, heat)) {
        options.add(
            new Task.Option(
                number,
                Ticks.of(heat.minutesOn(machine)),
                Math.max(ready[number], window.from),
                window.to));
      }
    }
    return options;
  }

  private record Window(long from, long to) {
    static final Window OPEN = new Window(0, Ticks.NEVER);
  }

  /** When a heat that is between machines may start on its next. */
  private Window arrival(Heat heat) {
    Whereabouts at = floor.begun().get(heat.name());
    if (at == null || at.state() != Whereabouts.State.DONE) {
      return Window.OPEN;
    }
    Stage stage = shop.stages().get(at.machine().stage());
    long arrives = Ticks.of(at.left() + stage.transfer());
    return new Window(
        Math.max(0, arrives),
        Math.min(Ticks.NEVER, Math.max(0, arrives + Ticks.of(stage.maxWait())) + overrun));
  }

  private Sequence sequence(Portion portion, int index, Task[][] routes) {
    List<Machine> casters = portion.casters(shop, floor);
    long[][] offsets = new long[casters.size()][routes.length + 1];
    List<Task.Option> options = new ArrayList<>();
    for (Machine caster : casters) {
      long[] offset = offsets[options.size()];
      int number = machines.indexOf(caster);
      boolean followsOn = portion.caster() != null;
      long earliest = Math.max(followsOn ? 0 : ready[number], Ticks.of(portion.from()));
      long latest = followsOn ? Ticks.of(portion.from() + floor.leeway().tolerance()) : Ticks.NEVER;
      for (int place = 0; place < routes.length; place++) {
        Heat heat = portion.cast().heats().get(place);
        offset[place + 1] = offset[place] + Ticks.of(heat.minutesOn(caster));
        if (routes[place].length == 0) {
          Window window = arrival(heat);
          earliest = Math.max(earliest, window.from - offset[place]);
          latest = Ticks.isLimit(window.to) ? Math.min(latest, window.to - offset[place]) : latest;
        }
      }
      options.add(new Task.Option(number, offset[routes.length], earliest, latest));
    }
    Task pouring = new Task(tasks.size(), shop.casterStage(), index, 0, options, Task.Link.NONE);
    tasks.add(pouring);
    return new Sequence(portion, pouring, routes, offsets);
  }
}
