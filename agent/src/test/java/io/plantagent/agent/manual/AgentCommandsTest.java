package io.plantagent.agent.manual;

import static org.assertj.core.api.Assertions.assertThat;

import io.plantagent.agent.cli.CommandLineAccess;
import io.plantagent.agent.kit.CommandRun;
import io.plantagent.agent.kit.Examples;
import io.plantagent.agent.manual.Manual.Piece;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;

/**
 * Each {@code plant-agent} command in the manual and in {@code --help} is parsed, and the quick
 * ones are run. A word in capitals is a placeholder, and {@code plant.yaml} stands for the example
 * plant.
 */
class AgentCommandsTest {
  private static final CommandLine ROOT = CommandLineAccess.whole();
  private static final Map<String, String> PLACEHOLDERS = Map.of("N", "1", "TIME", "1s");

  /** These need no server, no earlier command and no typing. */
  private static final Set<String> QUICK =
      Set.of("solve", "init", "calibrate", "backtest", "decisions", "mode", "completion", "help");

  /** The help and several pages may give the same command. */
  private static final Set<List<String>> RAN = new HashSet<>();

  @TempDir Path folder;

  static Stream<Piece> commands() {
    // The launcher itself takes this one, and .ci/run tries it.
    return Manual.commands("plant-agent").filter(use -> !use.text().endsWith(" --make-cache"));
  }

  static Stream<String> everyCommand() {
    return withInner(ROOT).map(command -> command.getCommandSpec().qualifiedName());
  }

  /** Such as {@code `decisions --json`}. */
  static Stream<Piece> mentions() {
    return Manual.spans()
        .filter(span -> span.text().contains(" --") || span.text().contains("[--"))
        .filter(span -> ROOT.getSubcommands().containsKey(Manual.words(span.text()).get(0)));
  }

  @ParameterizedTest
  @MethodSource("commands")
  void aCommandInTheManualWorks(Piece command) {
    List<String> words = Manual.words(command.text());
    // In a sentence, a command may go by its name alone.
    if (everyCommand().noneMatch(command.text()::equals) || words.contains("demo")) {
      tryOut(words.subList(1, words.size()));
    }
  }

  @ParameterizedTest
  @MethodSource("everyCommand")
  void aCommandsHelpEndsWithAnExampleOfIt(String command) {
    CommandRun help = CommandRun.run(Manual.words(command + " --help").stream().skip(1).toArray());
    String last = help.out().lines().reduce("", (earlier, later) -> later);

    assertThat(help.status()).isZero();
    assertThat(last)
        .startsWith("Example: ")
        .contains(command + " ".repeat(last.endsWith(command) ? 0 : 1));
    List<String> words =
        Manual.words(last.substring(last.indexOf("plant-agent")).replaceFirst("\\)$", ""));
    tryOut(words.subList(1, words.size()));
    assertThat(CommandRun.run(Manual.words(command.replace("plant-agent", "help")).toArray()).out())
        .isEqualTo(help.out());
  }

  @ParameterizedTest
  @MethodSource("mentions")
  void aFlagBesideItsCommandIsReal(Piece mention) {
    CommandLine command = ROOT;
    for (String word : Manual.words(mention.text())) {
      if (word.startsWith("--")) {
        assertThat(command.getCommandSpec().optionsMap()).containsKey(word);
      }
      command = command.getSubcommands().getOrDefault(word, command);
    }
  }

  @Test
  void thePageOfCommandsHasEveryCommandAndFlag() {
    String page = Manual.read(Manual.ROOT.resolve("docs/commands.md"));

    assertThat(everyCommand().skip(1))
        .allSatisfy(command -> assertThat(page).contains(command.replace("plant-agent ", "`")));
    assertThat(withInner(ROOT).flatMap(command -> command.getCommandSpec().options().stream()))
        .allSatisfy(flag -> assertThat(page).containsPattern(flag.longestName() + "[` \\]]"));
  }

  private void tryOut(List<String> words) {
    CommandLineAccess.whole()
        .parseArgs(words.stream().map(w -> PLACEHOLDERS.getOrDefault(w, w)).toArray(String[]::new));
    words.stream()
        .filter(word -> word.contains("config/") && !isPlaceholder(word))
        .forEach(
            word ->
                assertThat(Manual.ROOT.resolve(word.substring(word.indexOf("config/")))).exists());
    String name = words.get(0);
    boolean takesPlant = Set.of("run", "check").contains(name);
    if (!(QUICK.contains(name) || takesPlant)
        || words.stream().anyMatch(AgentCommandsTest::isPlaceholder)) {
      return;
    }
    if (!RAN.add(words)) {
      return;
    }
    if (!name.equals("init")) {
      Examples.copyTo(folder);
    }
    Stream<String> quick =
        takesPlant ? Stream.of("check", words.get(1), "--offline") : words.stream();
    CommandRun ran = CommandRun.run(quick.map(this::inFolder).toArray());
    assertThat(ran.status()).as(ran.out() + ran.err()).isZero();
  }

  private static boolean isPlaceholder(String word) {
    return word.matches("(.*/)?[A-Z]+(\\.\\w+)?");
  }

  private Object inFolder(String word) {
    return word.matches(".*\\.(yaml|csv|html)")
        ? folder.resolve(Path.of(word).getFileName())
        : word;
  }

  private static Stream<CommandLine> withInner(CommandLine command) {
    return Stream.concat(
        Stream.of(command),
        command.getSubcommands().values().stream().flatMap(AgentCommandsTest::withInner));
  }
}
