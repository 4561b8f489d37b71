package io.plantagent.simulator.caster;

import java.util.Optional;
import java.util.stream.Stream;

/** The shop's stages, with each grade's minutes there; 0 where a grade passes it by. */
enum ShopStage {
  EAF(2, 52, 56, 50),
  LF(2, 34, 40, 30),
  RH(1, 0, 28, 0),
  CC(2, 44, 50, 40);

  final int machines;
  private final int first;
  private final int second;
  private final int third;

  ShopStage(int machines, int first, int second, int third) {
    this.machines = machines;
    this.first = first;
    this.second = second;
    this.third = third;
  }

  /** Heat 1203 is the third of cast 12. */
  static int castOf(int heat) {
    return heat / 100;
  }

  /** The grades take turns, cast by cast. */
  long seconds(int heat) {
    int grade = castOf(heat) % 3;
    return 60L * (grade == 1 ? first : grade == 2 ? second : third);
  }

  /** Empty after the caster. */
  Optional<ShopStage> next(int heat) {
    return Stream.of(values())
        .filter(stage -> stage.compareTo(this) > 0 && stage.seconds(heat) > 0)
        .findFirst();
  }
}
