package io.plantagent.solvers.cobalt.dynamic;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** The belief at each recent moment, so that late news can be put where it belongs. */
final class History {
  private static final double LONGEST_STEP_HOURS = 1 / 6.0;
  private static final int MOST_STEPS = 500;

  private final Filter filter;
  private final double keptHours;
  private final List<Step> steps = new ArrayList<>();

  private static final class Step {
    final Drive drive;
    final double hours;
    final double end;
    final boolean seen;
    final List<UnaryOperator<Belief>> news = new ArrayList<>(0);
    Belief belief;

    Step(Drive drive, double hours, double end, boolean seen, Belief belief) {
      this.drive = drive;
      this.hours = hours;
      this.end = end;
      this.seen = seen;
      this.belief = belief;
    }
  }

  /** Starts at hour 0. */
  History(Filter filter, Belief first, Drive drive, double keptHours) {
    this.filter = filter;
    this.keptHours = keptHours;
    steps.add(new Step(drive, 0, 0, false, first));
  }

  double now() {
    return last().end;
  }

  Belief latest() {
    return last().belief;
  }

  void extend(Drive drive, double hours, boolean seen) {
    int count = (int) Math.min(MOST_STEPS, Math.ceil(hours / LONGEST_STEP_HOURS));
    for (int i = 0; i < count; i++) {
      double each = hours / count;
      steps.add(
          new Step(drive, each, now() + each, seen, filter.after(latest(), drive, each, seen)));
    }
    if (steps.get(0).end < now() - 1.25 * keptHours) {
      steps.subList(0, Math.max(0, nearest(now() - keptHours) - 1)).clear();
    }
  }

  Belief at(double hour) {
    return steps.get(nearest(hour)).belief;
  }

  boolean wasSeen(double hour) {
    return steps.get(nearest(hour)).seen;
  }

  /** Changes the belief at a past moment, and works forward again from there. */
  void amend(double hour, UnaryOperator<Belief> news) {
    int index = nearest(hour);
    Step amended = steps.get(index);
    amended.news.add(news);
    amended.belief = news.apply(amended.belief);
    Belief belief = amended.belief;
    for (Step step : steps.subList(index + 1, steps.size())) {
      belief = filter.after(belief, step.drive, step.hours, step.seen);
      for (UnaryOperator<Belief> known : step.news) {
        belief = known.apply(belief);
      }
      step.belief = belief;
    }
  }

  private int nearest(double hour) {
    int index = steps.size() - 1;
    while (index > 0 && steps.get(index).end - steps.get(index).hours / 2 > hour) {
      index--;
    }
    return index;
  }

  private Step last() {
    return steps.get(steps.size() - 1);
  }
}
