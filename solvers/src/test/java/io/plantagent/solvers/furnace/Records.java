package io.plantagent.solvers.furnace;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** Random plants and their records, made from the textbook step responses and no product code. */
final class Records {
  static final double BASELINE = 900;
  static final double POWER = 50;

  enum Form {
    FIRST_ORDER,
    OVERDAMPED,
    CRITICAL,
    RINGING
  }

  final FurnaceModel plant;
  final double[] times;
  final double[] powers;
  final double[] temperatures;

  Records(long seed, Form form, boolean uneven, double noise) {
    SplittableRandom random = new SplittableRandom(seed);
    double pace = Math.exp(random.nextDouble(0, 8));
    double ratio =
        switch (form) {
          case FIRST_ORDER -> 0;
          case OVERDAMPED -> random.nextDouble(0.04, 0.24);
          case CRITICAL -> 0.25;
          case RINGING -> Math.exp(random.nextDouble(-1, 3.2));
        };
    double l2 = pace / Math.max(1, Math.sqrt(ratio));
    double gain = Math.exp(random.nextDouble(-2, 3)) * (random.nextInt(4) == 0 ? -1 : 1);
    double deadTime = random.nextInt(8) == 0 ? 0 : pace * Math.exp(random.nextDouble(-3, 1.5));
    plant = new FurnaceModel(gain, ratio * l2 * l2, l2, deadTime);
    int rows = random.nextInt(400, 1500);
    double interval = Math.min(pace / 4, (pace + deadTime) * random.nextDouble(12, 50) / rows);
    int hold =
        (int)
            Math.max(
                2, Math.min(rows / 10.0, pace / interval * Math.exp(random.nextDouble(-1, 1.5))));
    times = new double[rows];
    powers = new double[rows];
    temperatures = new double[rows];
    List<Integer> steps = new ArrayList<>();
    powers[0] = POWER;
    for (int i = 1, due = 3; i < rows; i++) {
      double share = !uneven ? 1 : random.nextInt(20) == 0 ? 0 : random.nextDouble(0.3, 1.8);
      times[i] = times[i - 1] + interval * share;
      powers[i] = i == due ? POWER + random.nextDouble(-10, 10) : powers[i - 1];
      if (i == due) {
        steps.add(i);
        due += random.nextInt(hold / 2 + 1, 2 * hold);
      }
    }
    for (int i = 0; i < rows; i++) {
      temperatures[i] = BASELINE + noise * Math.abs(gain) * random.nextGaussian();
      for (int step : steps) {
        temperatures[i] += (powers[step] - powers[step - 1]) * step(plant, times[i] - times[step]);
      }
    }
  }

  History history() {
    return from(0, History.Start.REST);
  }

  History from(int first, History.Start start) {
    History.Builder history = History.from(powers[first], start);
    for (int i = first; i < times.length; i++) {
      history.add(times[i], powers[i], temperatures[i]);
    }
    return history.build();
  }

  static double step(FurnaceModel plant, double seconds) {
    double t = seconds - plant.deadTime();
    if (t <= 0) {
      return 0;
    }
    double l1 = plant.l1();
    double l2 = plant.l2();
    double gap = l2 * l2 - 4 * l1;
    double left;
    if (l1 == 0) {
      left = Math.exp(-t / l2);
    } else if (Math.abs(gap) < 1e-12 * l1) {
      left = (1 + 2 * t / l2) * Math.exp(-2 * t / l2);
    } else if (gap > 0) {
      double slow = (l2 + Math.sqrt(gap)) / 2;
      double fast = l1 / slow;
      left = (slow * Math.exp(-t / slow) - fast * Math.exp(-t / fast)) / (slow - fast);
    } else {
      double decay = l2 / (2 * l1);
      double turn = Math.sqrt(-gap) / (2 * l1);
      left = Math.exp(-decay * t) * (Math.cos(turn * t) + decay / turn * Math.sin(turn * t));
    }
    return plant.gain() * (1 - left);
  }
}
