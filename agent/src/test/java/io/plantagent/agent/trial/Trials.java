package io.plantagent.agent.trial;

import static org.assertj.core.api.Assertions.assertThat;

import io.plantagent.agent.kit.Examples;
import io.plantagent.agent.record.Decision;
import io.plantagent.config.yaml.Mistakes;
import io.plantagent.config.yaml.YamlFile;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Trials from text, read as if it lay in config/examples. */
public final class Trials {
  /** The cobalt loop on a feed that never moves. */
  static final String STILL = "plant: cobalt-plant.yaml\nnoise: false\ncobalt: {feed: still}\n";

  private Trials() {}

  public static Trial read(String yaml) {
    return read(yaml, new Mistakes());
  }

  static Trial read(String yaml, Mistakes mistakes) {
    return Trial.read(YamlFile.parse(yaml, Examples.FOLDER.resolve("s.yaml"), Map.of(), mistakes));
  }

  public static Result run(String yaml) {
    return read(yaml).run();
  }

  /** A plant file's text as the value of a top-level key. */
  public static String inline(String key, String plantFile) {
    return key + ":\n" + plantFile.indent(2);
  }

  /** A kind's example plant file, whose searches are cut to 1000 evaluations. */
  public static String quickPlant(String kind) {
    return Examples.edit(
        Examples.text(kind + "-plant.yaml").replace("evaluations:", "#"),
        "kind: " + kind,
        "kind: " + kind + "\n    evaluations: 1000");
  }

  /** The journal of a trial that must pass. */
  public static List<Decision> decisions(String yaml) {
    List<Decision> all = new ArrayList<>();
    assertThat(read(yaml).run(share -> {}, journal -> journal.get().forEach(all::add)).missed())
        .isEmpty();
    return all;
  }
}
