package io.plantagent.solvers.formula;

/**
 * Problems with known answers that each defeat some simpler method. The g ones are from CEC 2006.
 */
enum HardProblems {
  G01(
      -15,
      "a 0 1, b 0 1, c 0 1, d 0 1, f 0 1, g 0 1, h 0 1, i 0 1, j 0 1, k 0 100, l 0 100, m 0 100, n"
          + " 0 1",
      "min 5*(a+b+c+d) - 5*(a^2+b^2+c^2+d^2) - (f+g+h+i+j+k+l+m+n)",
      "2*a+2*b+k+l <= 10",
      "2*a+2*c+k+m <= 10",
      "2*b+2*c+l+m <= 10",
      "k <= 8*a",
      "l <= 8*b",
      "m <= 8*c",
      "k <= 2*d+f",
      "l <= 2*g+h",
      "m <= 2*i+j"),
  G05(
      5126.4981,
      "a 0 1200, b 0 1200, c -0.55 0.55, d -0.55 0.55",
      "min 3*a + 1e-6*a^3 + 2*b + 2e-6/3*b^3",
      "abs(c-d) <= 0.55",
      "1000*sin(-c-0.25) + 1000*sin(-d-0.25) + 894.8 = a",
      "1000*sin(c-0.25) + 1000*sin(c-d-0.25) + 894.8 = b",
      "1000*sin(d-0.25) + 1000*sin(d-c-0.25) + 1294.8 = 0"),
  G08(
      0.0958250414,
      "x 0 10, y 0 10",
      "max sin(2*pi*x)^3 * sin(2*pi*y) / (x^3*(x+y))",
      "x^2 - y + 1 <= 0",
      "1 - x + (y-4)^2 <= 0"),
  G09(
      680.6300574,
      "a -10 10, b -10 10, c -10 10, d -10 10, f -10 10, g -10 10, h -10 10",
      "min (a-10)^2 + 5*(b-12)^2 + c^4 + 3*(d-11)^2 + 10*f^6 + 7*g^2 + h^4 - 4*g*h - 10*g - 8*h",
      "2*a^2 + 3*b^4 + c + 4*d^2 + 5*f <= 127",
      "7*a + 3*b + 10*c^2 + d - f <= 282",
      "23*a + b^2 + 6*g^2 - 8*h <= 196",
      "4*a^2 + b^2 - 3*a*b + 2*c^2 + 5*g - 11*h <= 0"),
  G10(
      7049.24802,
      "a 100 10000, b 1000 10000, c 1000 10000, d 10 1000, f 10 1000, g 10 1000, h 10 1000, i 10"
          + " 1000",
      "min a + b + c",
      "0.0025*(d+g) <= 1",
      "0.0025*(f+h-d) <= 1",
      "0.01*(i-f) <= 1",
      "833.33252*d + 100*a - a*g <= 83333.333",
      "1250*f + b*d - b*h - 1250*d <= 0",
      "1250000 + c*f - c*i - 2500*f <= 0"),
  G13(
      0.0539498,
      "a -2.3 2.3, b -2.3 2.3, c -3.2 3.2, d -3.2 3.2, f -3.2 3.2",
      "min exp(a*b*c*d*f)",
      "a^2+b^2+c^2+d^2+f^2 = 10",
      "b*c = 5*d*f",
      "a^3 + b^3 = -1"),
  KINKS(1, "x -5 5, y -5 5, z -5 5", "min 1 + max(abs(x+y-1), 10*abs(x-y), abs(z-x*y))"),
  KINK_ON_AN_EQUALITY(2, "x 0 9, y 0 9, z 0 9", "min max(x, 2*y, 3*z)", "x + y + z = 11/3"),
  EDGE_OF_THE_DOMAIN(1, "x -10 10, y -10 10", "min x + sqrt(x - 1) + (y-2)^2"),
  SMALL_DOMAIN(1, "x -100 100, y -100 100", "max sqrt(1 - (x-40)^2 - (y+30)^2)"),
  VERY_WIDE_RANGES(5, "x 0 1e9, y -1e9 1e9", "min 5 + (x-3)^2 + (y+x)^2"),
  LARGE_NUMBERS(2e12, "x 0 5e6, y 0 5e6", "min x^2 + y^2", "x + y = 2e6"),
  SMALL_NUMBERS(2e-12, "x -5 5, y -5 5", "min 1e-12 * (2 + (x-1)^2 + 100*(y-x^2)^2)"),
  REPEATED_EQUALITY(0.5, "x -3 3, y -3 3", "min x^2 + y^2", "x + y = 1", "2*x + 2*y = 2"),
  TWO_SIDES_THAT_MEET(0.5, "x -3 3, y -3 3", "min x^2 + y^2", "x + y <= 1", "x + y >= 1"),
  ONE_FEASIBLE_CORNER(3, "x 0 1, y 0 1", "min x + 2*y", "x + y >= 2"),
  ONE_VARIABLE_FIXED(5, "x 2 2, y -3 3", "min x^2 + (y-1)^2 + 1");

  final double best;
  private final String variables;
  private final String objective;
  private final String constraints;

  HardProblems(double best, String variables, String objective, String... constraints) {
    this.best = best;
    this.variables = variables;
    this.objective = objective;
    this.constraints = String.join(";", constraints);
  }

  FormulaProblem problem() {
    return Models.problem(
        variables, objective, constraints.isEmpty() ? new String[0] : constraints.split(";"));
  }
}
