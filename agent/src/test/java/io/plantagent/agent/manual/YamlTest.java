package io.plantagent.agent.manual;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.history.Calibratable;
import io.plantagent.agent.history.HistorianExport;
import io.plantagent.agent.kind.BoundProblemFile;
import io.plantagent.agent.kit.Examples;
import io.plantagent.agent.manual.Manual.Piece;
import io.plantagent.agent.runtime.BoundPlantFile;
import io.plantagent.agent.trial.Trial;
import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.plant.Mode;
import io.plantagent.config.scenario.ScenarioFile;
import io.plantagent.config.yaml.BadInputException;
import io.plantagent.config.yaml.Mistakes;
import io.plantagent.config.yaml.Setting;
import io.plantagent.config.yaml.YamlFile;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.yaml.snakeyaml.Yaml;

/**
 * The real readers take every example, and every YAML block of the manual. A block is a whole file,
 * or else it must fit into one of the examples: at the top, or in its first loop. A block may name
 * files that only its reader has, and servers that the example's loops do not choose between.
 */
class YamlTest {
  private static final Pattern EXCUSED =
      Pattern.compile("There is no such file|\\.server: This is missing");
  private static final List<Path> EXAMPLES =
      Manual.files(Examples.FOLDER).stream()
          .filter(file -> !file.startsWith(Examples.FOLDER.resolve("data")))
          .toList();

  static Stream<Piece> blocks() {
    return Manual.blocks("yaml"::equals);
  }

  static Stream<Path> wholeExamples() {
    return EXAMPLES.stream().filter(file -> file.toString().matches(".*(?<!-model)\\.yaml"));
  }

  @ParameterizedTest
  @MethodSource("wholeExamples")
  void anExampleLoads(Path example) {
    assertThat(mistakesIn(Manual.read(example))).isEmpty();
  }

  @Test
  void thePackagesPlantFileWritesNothing() {
    Path file = Manual.ROOT.resolve("agent/src/dist/deb/etc/plant.yaml");
    BoundPlantFile plant = BoundPlantFile.read(YamlFile.read(file, new Mistakes()), Clocks.SYSTEM);

    assertThat(plant.file().loops().values())
        .extracting(LoopSettings::mode)
        .containsOnly(Mode.SHADOW);
  }

  @Test
  void everyOtherFileAmongTheExamplesIsReadThroughOneOrByACommand() {
    List<String> uses =
        Stream.concat(
                EXAMPLES.stream()
                    .filter(file -> file.toString().endsWith(".yaml"))
                    .map(file -> Manual.read(file).replaceAll("#.*", "")),
                Manual.commands("plant-agent").map(Piece::text))
            .toList();

    assertThat(EXAMPLES)
        .filteredOn(file -> wholeExamples().noneMatch(file::equals))
        .isNotEmpty()
        .allMatch(
            file -> uses.stream().anyMatch(use -> use.contains(file.getFileName().toString())));
  }

  @ParameterizedTest
  @MethodSource("blocks")
  void aBlockIsTaken(Piece block) {
    assertThat(fewestMistakes(block.text())).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "journal: {retension: 400d}",
        "schedule: evry 10m",
        "model: {materials: mine.csv, encodeing: GBK}"
      })
  void aWrongBlockIsNot(String block) {
    assertThat(fewestMistakes(block)).isNotEmpty();
  }

  private static List<String> fewestMistakes(String block) {
    Map<String, Object> fragment = new Yaml().load(block);
    List<String> fewest = unexcused(block);
    for (String file : fewest.isEmpty() ? List.<String>of() : homes(fragment)) {
      List<String> found = unexcused(file);
      if (found.isEmpty()) {
        return found;
      }
      fewest = found.size() <= fewest.size() ? found : fewest;
    }
    return fewest;
  }

  /** Each example with the fragment in it, the likeliest first. */
  private static List<String> homes(Map<String, Object> fragment) {
    return wholeExamples()
        .map(file -> new Yaml().<Map<String, Object>>load(Manual.read(file)))
        .sorted(
            Comparator.comparing(
                base -> -fragment.keySet().stream().filter(base::containsKey).count()))
        .flatMap(
            base ->
                base.get("loops") instanceof Map<?, ?> loops
                    ? Stream.of(
                        merge(base, fragment),
                        merge(
                            base,
                            Map.of("loops", Map.of(loops.keySet().iterator().next(), fragment))))
                    : Stream.of(merge(base, fragment)))
        .map(new Yaml()::dump)
        .toList();
  }

  private static Object merge(Object base, Object over) {
    if (!(base instanceof Map<?, ?> below && over instanceof Map<?, ?> above)) {
      return over;
    }
    Map<Object, Object> both = new LinkedHashMap<>(below);
    above.forEach((key, value) -> both.merge(key, value, YamlTest::merge));
    return both;
  }

  private static List<String> unexcused(String yaml) {
    return mistakesIn(yaml).stream().filter(EXCUSED.asPredicate().negate()).toList();
  }

  private static List<String> mistakesIn(String yaml) {
    Map<String, String> secrets =
        Pattern.compile("\\$\\{(\\w+)}")
            .matcher(yaml)
            .results()
            .collect(toMap(variable -> variable.group(1), variable -> "secret", (a, b) -> a));
    Mistakes mistakes = new Mistakes();
    try {
      read(YamlFile.parse(yaml, Examples.FOLDER.resolve("block.yaml"), secrets, mistakes));
      mistakes.throwIfAny();
      return List.of();
    } catch (BadInputException e) {
      return e.getMessage().lines().toList();
    }
  }

  private static HistorianExport.Names cobaltColumns() {
    Setting problem = YamlFile.read(Examples.FOLDER.resolve("cobalt-problem.yaml"), new Mistakes());
    return ((Calibratable) BoundProblemFile.read(problem).unit()).calibrationColumns();
  }

  private static void read(Setting root) {
    if (root.get("loops").isPresent()) {
      BoundPlantFile.read(root, Clocks.SYSTEM);
    } else if (root.get("kind").isPresent()) {
      BoundProblemFile.read(root);
    } else if (root.get("plant").isPresent()) {
      Trial.read(root);
    } else if (root.get("history").isPresent()) {
      HistorianExport.read(root, cobaltColumns(), null);
    } else {
      ScenarioFile.read(root);
    }
  }
}
