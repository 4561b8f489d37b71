package io.plantagent.solvers.caster;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** What is to be scheduled, in the solver's own terms. Machines are numbered stage by stage. */
final class SchedulingProblem {
  final Shop shop;
  final List<Machine> machines;
  final int firstCaster;
  final long setup;
  final SchedulingTask[] tasks;
  final PouringSequence[] sequences;

  /** Every time in an earliest schedule is a multiple of this. */
  final long grain;

  /** A typical heat's time on a caster: the scale of the search's steps. */
  final long meanPouringTime;

  final StopCalendar calendar;
  final LatenessCost lateness;

  /** The stays that have started. They go on, even into a stop. */
  final BitSet underWay = new BitSet();

  private final boolean line;

  SchedulingProblem(
      Shop shop,
      Floor floor,
      StopCalendar calendar,
      List<SchedulingTask> tasks,
      List<PouringSequence> sequences) {
    this.calendar = calendar;
    this.shop = shop;
    this.machines = shop.machines();
    this.firstCaster = machines.indexOf(new Machine(shop.casterStage(), 0));
    this.setup = Microseconds.of(shop.setup());
    this.tasks = tasks.toArray(SchedulingTask[]::new);
    this.sequences = sequences.toArray(PouringSequence[]::new);
    lateness = new LatenessCost(this.sequences, floor.timetable());
    for (SchedulingTask task : tasks) {
      PouringSequence own = this.sequences[task.sequence];
      underWay.set(
          task.id,
          !task.isPouring()
              && own.routes[task.place][0].id == task.id
              && floor.isOnMachine(own.portion.cast().heats().get(task.place)));
    }
    long common = setup;
    for (int machine = 0; machine < machines.size(); machine++) {
      common = divisor(common, calendar.ends(machine));
    }
    for (SchedulingTask task : tasks) {
      common = divisor(common, task.link.lag(), task.link.reach(), task.link.hold());
      common = divisor(divisor(divisor(common, task.times), task.earliest), task.latest);
    }
    long pouring = 0;
    for (PouringSequence sequence : sequences) {
      pouring += sequence.pouring.shortest;
      for (long[] offsets : sequence.offsets) {
        common = divisor(common, offsets);
      }
    }
    grain = Math.max(1, common);
    line =
        firstCaster == shop.casterStage()
            && tasks.size() - sequences.size() == heats() * firstCaster
            && shop.stages().stream().limit(firstCaster).allMatch(stage -> stage.maxWait() == 0);
    meanPouringTime = Math.max(grain, pouring / Math.max(1, heats()));
  }

  /** Every cast whole, on a floor where nothing has started. */
  static SchedulingProblem of(Shop shop, Floor floor) {
    return new TaskBuilder(shop, floor, 0)
        .draft(shop.casts().stream().map(CastPortion::whole).toList());
  }

  /** Whether due dates or stops make it matter when a cast is poured. */
  boolean hasTimetable() {
    return !calendar.isEmpty() || !lateness.isEmpty();
  }

  int heats() {
    return Arrays.stream(sequences).mapToInt(PouringSequence::heats).sum();
  }

  /** The least gap between two tasks on a machine. */
  long gapOn(int machine) {
    return machine >= firstCaster ? setup : 0;
  }

  /** Whether there is one way upstream, with no room beside it for a heat to be overtaken. */
  boolean isLine() {
    return line;
  }

  private static long divisor(long common, long... times) {
    long divisor = common;
    for (long time : times) {
      divisor = Microseconds.isLimit(time) ? Microseconds.gcd(time, divisor) : divisor;
    }
    return divisor;
  }
}
