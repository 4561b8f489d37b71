package io.plantagent.solvers.testbed;

import io.plantagent.solvers.formula.FormulaProblem;

/**
 * Problems with known answers that each defeat some simpler method. The g ones are from CEC 2006.
 */
public enum HardProblems {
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
  G03(
      1,
      FormulaCases.each(10, "x# 0 1", ", "),
      "max 1e5*" + FormulaCases.each(10, "x#", "*"),
      FormulaCases.each(10, "x#^2", "+") + " = 1"),
  G04(
      -30665.5387,
      "a 78 102, b 33 45, c 27 45, d 27 45, f 27 45",
      "min 5.3578547*c^2 + 0.8356891*a*f + 37.293239*a - 40792.141",
      "abs(85.334407 + 0.0056858*b*f + 0.0006262*a*d - 0.0022053*c*f - 46) <= 46",
      "abs(80.51249 + 0.0071317*b*f + 0.0029955*a*b + 0.0021813*c^2 - 100) <= 10",
      "abs(9.300961 + 0.0047026*c*f + 0.0012547*a*c + 0.0019085*c*d - 22.5) <= 2.5"),
  G14(
      -47.76109,
      FormulaCases.each(10, "x# 0 10", ", "),
      "min -6.089*x1 - 17.164*x2 - 34.054*x3 - 5.914*x4 - 24.721*x5 - 14.986*x6 - 24.1*x7 -"
          + " 10.708*x8 - 26.662*x9 - 22.179*x10 + "
          + FormulaCases.each(10, "x#*log(x#/S)", "+")
              .replace("S", "(" + FormulaCases.each(10, "x#", "+") + ")"),
      "x1 + 2*x2 + 2*x3 + x6 + x10 = 2",
      "x4 + 2*x5 + x6 + x7 = 1",
      "x3 + x7 + x8 + 2*x9 + x10 = 1"),
  G21(
      193.7881,
      "a 0 1000, b 0 40, c 0 40, d 100 300, f 6.3 6.7, g 5.9 6.4, h 4.5 6.25",
      "min a",
      "35*b^0.6 + 35*c^0.6 <= a",
      "-300*c + 7500*f - 7500*g - 25*d*f + 25*d*g + c*d = 0",
      "100*b + 155.365*d + 2500*h - b*d - 25*d*h = 15536.5",
      "f = log(900-d)",
      "g = log(d+300)",
      "h = log(700-2*d)"),
  POOLING(
      400,
      "a 0 300, b 0 300, cx 0 100, cy 0 200, px 0 100, py 0 200, s 0.01 0.03",
      "max 9*(px+cx) + 15*(py+cy) - 6*a - 16*b - 10*(cx+cy)",
      "a + b = px + py",
      "0.03*a + 0.01*b = s*(px+py)",
      "px + cx <= 100",
      "py + cy <= 200",
      "s*px + 0.02*cx <= 0.025*(px+cx)",
      "s*py + 0.02*cy <= 0.015*(py+cy)"),
  ALKYLATION(
      1768.807,
      "olefin 1e-5 2000, recycle 1e-5 16000, acid 1e-5 120, yield 1e-5 5000, makeup 1e-5 2000,"
          + " strength 85 93, octane 90 95, ratio 3 12, dilution 1.2 4, f4 145 162",
      "max 0.063*yield*octane - 5.04*olefin - 0.035*recycle - 10*acid - 3.36*makeup",
      "1.22*yield = olefin + makeup",
      "98000*acid/(yield*dilution + 1000*acid) = strength",
      "(recycle + makeup)/olefin = ratio",
      "35.82 - 0.222*f4 >= 0.9*dilution",
      "35.82 - 0.222*f4 <= dilution/0.9",
      "3*octane - 133 >= 0.99*f4",
      "3*octane - 133 <= f4/0.99",
      "olefin*(1.12 + 0.13167*ratio - 0.00667*ratio^2) >= 0.99*yield",
      "olefin*(1.12 + 0.13167*ratio - 0.00667*ratio^2) <= yield/0.99",
      "57.425 + 1.098*ratio - 0.038*ratio^2 + 0.325*strength >= 0.99*octane",
      "57.425 + 1.098*ratio - 0.038*ratio^2 + 0.325*strength <= octane/0.99"),
  PRESSURE_VESSEL(
      5885.3328,
      "shell 0 99, head 0 99, r 10 200, l 10 200",
      "min 0.6224*shell*r*l + 1.7781*head*r^2 + 3.1661*shell^2*l + 19.84*shell^2*r",
      "shell >= 0.0193*r",
      "head >= 0.00954*r",
      "pi*r^2*l + 4/3*pi*r^3 >= 1296000"),
  SPRING(
      0.012665233,
      "d 0.05 2, coil 0.25 1.3, n 2 15",
      "min (n+2)*coil*d^2",
      "coil^3*n >= 71785*d^4",
      "(4*coil^2 - d*coil)/(12566*(coil*d^3 - d^4)) + 1/(5108*d^2) <= 1",
      "140.45*d >= coil^2*n",
      "d + coil <= 1.5"),
  VALVE_POINTS(
      8234.0717,
      "a 100 600, b 100 400, c 50 200",
      "min 561 + 7.92*a + 0.001562*a^2 + abs(300*sin(0.0315*(100-a))) + 310 + 7.85*b + 0.00194*b^2"
          + " + abs(200*sin(0.042*(100-b))) + 78 + 7.97*c + 0.00482*c^2 +"
          + " abs(150*sin(0.063*(50-c)))",
      "a + b + c = 850"),
  MIXING_ENTROPY(
      -Math.log(Math.exp(-1) + Math.exp(-6) + Math.exp(-20)),
      "a 0 1, b 0 1, c 0 1",
      "min a*(1+log(a)) + b*(6+log(b)) + c*(20+log(c))",
      "a + b + c = 1"),
  ON_OR_OFF(
      23,
      "a 0 1, b 0 1, c 0 1, d 0 1, f 0 1",
      "max 10*a + 13*b + 7*c + 8*d + 4*f",
      "5*a + 7*b + 4*c + 5*d + 3*f <= 12.5",
      "a*(1-a) = 0",
      "b*(1-b) = 0",
      "c*(1-c) = 0",
      "d*(1-d) = 0",
      "f*(1-f) = 0"),
  HEAT_IN_JOULES(
      2 * Math.sqrt(3 * 0.7 * 7.3e10 / 4186.8),
      "flow 1e3 1e6, rise 1 5000",
      "min 0.7*flow + 3*rise",
      "4186.8*flow*rise = 7.3e10"),
  BALANCES_IN_WATTS(
      Math.pow(3.1e8 / 2.1e6, 2) + 7.7e8 / 4186.8 / 90 + 5.3e8 / 2.257e6,
      "a 0 500, b 0 5000, rise 10 90, c 0 900, d 0 900",
      "min a^2 + b + c + 2*d",
      "2.1e6*a = 3.1e8",
      "4186.8*b*rise = 7.7e8",
      "2.257e6*c + 2.01e6*d + 2.1e6*a = 8.4e8"),
  ACIDITY(
      2 * Math.pow(10, -4.5),
      "acid 0 1, base 0 1",
      "min acid + base",
      "-log10(acid) - log10(base) = 9"),
  PARTS_PER_BILLION(2, "c 0 1, x 0 5", "max 1e9*c - (x-1)^2", "c <= 2e-9"),
  A_HAIR_APART(1, "a 0 900, b 0 900", "min 1 + (a - 700)^2", "a - b = 1e-9"),
  TRACES(3, "x 0 10, y 0 10", "max x + y", "2e-10*x + 1e-10*y <= 4e-10", "1e-9*y = 2e-9*x"),
  MANY_DECADES(1, "k 1e-12 1e3, a 1 1e15", "min 1 + (log10(k) + 8)^2 + (log10(a*k) + 3)^2"),
  NARROW_FAR_RANGE(
      1,
      "p 101325 101326, t 1e9 1.000001e9",
      "min 1 + (p - 101325.3)^2 + (t - 1000000400)^2",
      "p - 101325 <= (t - 1e9)/1000"),
  ROOT_AT_THE_EDGE(2, "x -5 5, y -5 5", "min 2 + sqrt(x*y - 1) + sqrt(x - 2) + abs(y - 0.5)"),
  UNDEFINED_BESIDE_THE_EQUALITY(
      2 + Math.exp(-6), "x -50 50, y -50 50", "min x + y", "log(x - 2) + sqrt(y) = -6"),
  NOTHING_TO_GAIN(7, "x 0 10, y 0 10", "min 7", "x^2 + y^2 = 25", "x*y = 12"),
  FORTY_SHARES(
      1.0 / 820,
      FormulaCases.each(40, "x# 0 1", ", "),
      "min " + FormulaCases.each(40, "x#^2/#", "+"),
      FormulaCases.each(40, "x#", "+") + " = 1"),
  HUNDRED_LIMITS(
      5050,
      FormulaCases.each(100, "x# -200 200", ", "),
      "min " + FormulaCases.each(100, "x#^2/#", "+"),
      FormulaCases.each(100, "x# >= #", ";")),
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

  public final double best;
  private final String variables;
  private final String objective;
  private final String constraints;

  HardProblems(double best, String variables, String objective, String... constraints) {
    this.best = best;
    this.variables = variables;
    this.objective = objective;
    this.constraints = String.join(";", constraints);
  }

  public FormulaProblem problem() {
    return FormulaCases.problem(
        variables, objective, constraints.isEmpty() ? new String[0] : constraints.split(";"));
  }
}
