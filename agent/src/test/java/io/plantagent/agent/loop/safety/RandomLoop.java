package io.plantagent.agent.loop.safety;

import io.plantagent.config.plant.Mode;
import io.plantagent.config.scenario.Scenario;
import io.plantagent.config.scenario.ScenarioFile;
import io.plantagent.config.yaml.Mistakes;
import io.plantagent.config.yaml.YamlFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * A formula loop with random outputs: any type, scale, limits and step, some able to switch off.
 */
record RandomLoop(List<Out> outputs) {
  static final String NODE = "nsu=urn:plant-agent:simulator;s=";
  private static final List<String> TYPES = List.of("Float", "Double", "Int16", "Int32");
  private static final double[] SCALES = {1, 1, 0.1, -0.25, 3};

  /** An output, in the loop's units. */
  record Out(
      String name,
      String type,
      double scale,
      double low,
      double high,
      double maxStep,
      boolean zeroIsOff) {
    String tag() {
      return "U." + name;
    }

    double tagValue(double ours) {
      double raw = ours / scale;
      return type.startsWith("Int") ? Math.rint(raw) : type.equals("Float") ? (float) raw : raw;
    }

    /** The gap between neighbouring values of the tag. */
    double grain() {
      return Math.abs(scale) * (type.startsWith("Int") ? 1 : Math.ulp((float) (high / scale)) * 2);
    }
  }

  static RandomLoop of(SplittableRandom random) {
    List<Out> outputs = new ArrayList<>();
    for (int i = random.nextInt(1, 5); i > 0; i--) {
      boolean zeroIsOff = random.nextInt(3) == 0;
      double low = random.nextInt(zeroIsOff ? 10 : -900, 900) / 10.0;
      outputs.add(
          new Out(
              "x" + i,
              TYPES.get(random.nextInt(TYPES.size())),
              SCALES[random.nextInt(SCALES.length)],
              low,
              low + random.nextInt(200, 900) / 10.0,
              random.nextInt(31, 250) / 10.0,
              zeroIsOff));
    }
    return new RandomLoop(outputs);
  }

  String plantFile(Mode mode) {
    return """
    servers: {s: {endpoint: "opc.tcp://127.0.0.1:4840", security: none}}
    loops:
      unit:
        kind: formula
        mode: %2$s
        schedule: every 1s
        minInterval: 0s
        permit: %1$sU.Permit
        running: %1$sU.Running
        adviceId: %1$sU.AdviceId
        accept: %1$sU.Accept
        model: {variables: {%3$s}, minimize: load + %4$s}
        inputs: {load: {node: "%1$sU.Load", valid: [0, 100], drift: 5}}
        outputs: {%5$s}
    """
        .formatted(
            NODE,
            mode,
            each(", ", o -> o.name + ": [-1000, 1000]"),
            each(" + ", Out::name),
            each(
                ", ",
                o ->
                    "%s: {node: '%s', limits: [%s, %s], maxStep: %s, scale: %s, zeroIsOff: %s}"
                        .formatted(
                            o.name,
                            NODE + o.tag(),
                            o.low,
                            o.high,
                            o.maxStep,
                            o.scale,
                            o.zeroIsOff)));
  }

  Scenario scenario() {
    String text =
        """
        tags:
          U.Permit: {type: Boolean, value: true}
          U.Running: {type: Boolean, value: true}
          U.Load: {type: Double, value: 50}
          U.AdviceId: {type: Int32}
          U.Accept: {type: Int32}
        """
            + each(
                "\n",
                o ->
                    "  %s: {type: %s, value: %s}"
                        .formatted(o.tag(), o.type, o.tagValue((o.low + o.high) / 2)));
    return ScenarioFile.read(
        YamlFile.parse(text, Path.of("scenario.yaml"), Map.of(), new Mistakes()));
  }

  private String each(String between, Function<Out, String> text) {
    return outputs.stream().map(text).collect(Collectors.joining(between));
  }
}
