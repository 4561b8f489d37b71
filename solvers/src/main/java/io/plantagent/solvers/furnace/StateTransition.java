package io.plantagent.solvers.furnace;

/**
 * Exactly how the state's distance from a constant power decays over some time. The state is the
 * unit-gain response y and z = y + (l1/l2)·y′, which unlike y′ stays finite as l1 goes to zero.
 */
record StateTransition(double yy, double yz, double zy, double zz) {
  static StateTransition of(FurnaceModel model, double seconds) {
    if (seconds <= 0) {
      return new StateTransition(1, 0, 0, 1);
    }
    double lead = model.l1() / model.l2();
    double ratio = lead / model.l2();
    double root = Math.sqrt(Math.abs(1 - 4 * ratio));
    double even;
    double odd;
    if (4 * ratio > 1) {
      double envelope = Math.exp(-seconds / (2 * lead));
      double angle = root * seconds / (2 * lead);
      even = envelope * Math.cos(angle);
      odd = 2 * envelope * Math.sin(angle) / root;
    } else {
      double slow = Math.exp(-2 * seconds / (model.l2() * (1 + root)));
      // expm1 keeps its figures as the two lags meet.
      double parted = -Math.expm1(-root * seconds / lead);
      even = slow * (1 - parted / 2);
      odd = slow * (root == 0 ? seconds / lead : parted / root);
    }
    return new StateTransition(even - odd / 2, odd, -odd * ratio, even + odd / 2);
  }

  double y(double y, double z) {
    return yy * y + yz * z;
  }

  double z(double y, double z) {
    return zy * y + zz * z;
  }
}
