package io.plantagent.agent;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreeScanner;
import io.plantagent.agent.console.auth.Role;
import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kind.ProcessKinds;
import io.plantagent.agent.loop.status.LoopStatus;
import io.plantagent.agent.record.Outcome;
import io.plantagent.agent.record.Trigger;
import io.plantagent.agent.record.Write;
import io.plantagent.config.plant.Mode;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.MessageFormat;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Every key that the product uses has its English and its Chinese, and no other key is kept. */
class MessageBundlesTest {
  private static final Pattern PLACEHOLDER = Pattern.compile("\\{(\\d+)}");

  /** Two English words in a string literal. */
  private static final Pattern WORDS =
      Pattern.compile("^[^\"]*(\"[^\"]*\"[^\"]*)*\"[^\"]*[a-z] [a-z][^\"]*\"");

  private static final Pattern CHINESE = Pattern.compile("\\p{IsHan}");

  private static final Pattern TEMPLATE_CALL = Pattern.compile("(context\\.label|Message\\.of)\\(");
  private static final Pattern STRING = Pattern.compile("\"([^\"\\\\]*)\"");

  /** It hands each template's key to Message.of, and has labels of its own. */
  private static final String PAGE_CONTEXT = "PageContext.java";

  /** A call of Message.of or PageContext.label. The key is null if it is not a literal. */
  private record Use(String file, String key, int arguments) {}

  private static final Map<String, String> english = new TreeMap<>();
  private static final Map<String, String> chinese = new TreeMap<>();
  private static final List<String> defined = new ArrayList<>();
  private static final List<String> unkeyed = new ArrayList<>();
  private static final List<Use> uses = new ArrayList<>();

  @BeforeAll
  static void readTheSources() throws IOException {
    for (Path bundle : files(".*/resources/io/plantagent/messages/.*")) {
      String name = bundle.getFileName().toString();
      Properties entries = new Properties();
      try (Reader in = Files.newBufferedReader(bundle)) {
        entries.load(in);
      }
      assertThat(entries.stringPropertyNames())
          .allMatch(key -> key.startsWith(name.replaceFirst("(_zh)?\\.properties", ".")));
      entries.forEach(
          (key, words) ->
              (name.contains("_zh") ? chinese : english).put((String) key, (String) words));
      Files.readAllLines(bundle).stream()
          .filter(line -> line.matches("[\\w.]+=.*"))
          .forEach(line -> defined.add(name + " " + line.substring(0, line.indexOf('='))));
    }
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    try (StandardJavaFileManager manager = compiler.getStandardFileManager(null, null, UTF_8)) {
      JavacTask task =
          (JavacTask)
              compiler.getTask(
                  null,
                  manager,
                  null,
                  List.of("-proc:none"),
                  null,
                  manager.getJavaFileObjectsFromPaths(files(".*\\.java")));
      task.parse().forEach(MessageBundlesTest::scan);
    }
    for (Path template : files(".*\\.jte")) {
      String source = Files.readString(template);
      TEMPLATE_CALL
          .matcher(source)
          .results()
          .forEach(call -> uses.add(useInTemplate(template, source.substring(call.end()))));
    }
  }

  @Test
  void everyKeyHasEnglishAndChineseWithTheSameArguments() {
    assertThat(defined).doesNotHaveDuplicates();
    assertThat(chinese.keySet()).containsExactlyElementsOf(english.keySet());
    english.forEach(
        (key, words) -> {
          assertThat(placeholders(chinese.get(key))).as(key).isEqualTo(placeholders(words));
          assertThat(arity(chinese.get(key))).as(key).isEqualTo(placeholders(words).size());
          assertThat(arity(words)).as(key).isEqualTo(placeholders(words).size());
          if (words.matches(".*[A-Za-z]{3}.*")) {
            assertThat(chinese.get(key)).as(key).containsPattern(CHINESE);
          }
        });
  }

  /** Commands, keys of files and product names stay, but no phrase of English does. */
  @Test
  void noChineseWordingHoldsAnEnglishPhrase() {
    assertThat(chinese)
        .hasSizeGreaterThan(500)
        .allSatisfy(
            (key, words) ->
                assertThat(words.replaceAll("`[^`]+`", ""))
                    .as(key)
                    .doesNotContainPattern("[A-Za-z]{2,} [a-z]{2,}"));
  }

  @Test
  void everyMessageNamesAKeyAndGivesItsArguments() {
    assertThat(uses).filteredOn(use -> use.file().endsWith(".java")).hasSizeGreaterThan(100);
    assertThat(uses).filteredOn(use -> use.file().endsWith(".jte")).hasSizeGreaterThan(100);
    assertThat(
            uses.stream()
                .filter(
                    use ->
                        use.key() == null
                            || !english.containsKey(use.key())
                            || arity(english.get(use.key())) != use.arguments()))
        .isEmpty();
  }

  @Test
  void everyModeOutcomeAndKindHasItsWord() {
    assertThat(english.keySet().stream().filter(key -> key.startsWith("word.")))
        .containsExactlyInAnyOrderElementsOf(
            Stream.concat(
                    ProcessKinds.names().stream(),
                    Stream.<Object[]>of(
                            Mode.values(),
                            Outcome.values(),
                            Trigger.values(),
                            Write.Status.values(),
                            Answer.Status.values(),
                            LoopStatus.State.values(),
                            Role.values())
                        .flatMap(Stream::of))
                .map(word -> "word." + word)
                .distinct()
                .toList());
  }

  @Test
  void noMessageHasItsWordsInTheCode() {
    // The report of a solve is in English only.
    assertThat(unkeyed).allMatch(words -> words.startsWith("SolveReport.java")).isNotEmpty();
  }

  @Test
  void noKeyIsUnused() {
    Set<String> unused = new TreeSet<>(english.keySet());
    uses.forEach(use -> unused.remove(String.valueOf(use.key())));
    unused.removeIf(key -> key.startsWith("word.") || key.startsWith("common.join."));

    assertThat(unused).isEmpty();
  }

  private static void scan(CompilationUnitTree source) {
    String file = Path.of(source.getSourceFile().getName()).getFileName().toString();
    new TreeScanner<Void, Void>() {
      @Override
      public Void visitMethodInvocation(MethodInvocationTree call, Void unused) {
        String method = call.getMethodSelect().toString();
        if (method.startsWith("Message.")) {
          call.getArguments().stream()
              .map(Object::toString)
              .filter(argument -> WORDS.matcher(argument).find())
              .forEach(argument -> unkeyed.add(file + ": " + argument));
        }
        boolean inPageContext = file.equals(PAGE_CONTEXT);
        if (inPageContext && call.toString().equals("Message.of(key, arguments)")) {
          return null;
        }
        if (method.equals("Message.of") || (inPageContext && method.equals("label"))) {
          uses.add(
              new Use(
                  file,
                  call.getArguments().get(0) instanceof LiteralTree key
                      ? key.getValue().toString()
                      : null,
                  call.getArguments().size() - 1));
        }
        return super.visitMethodInvocation(call, null);
      }
    }.scan(source, null);
  }

  /** {@code rest} starts after a call's opening parenthesis. */
  private static Use useInTemplate(Path template, String rest) {
    Matcher key = STRING.matcher(rest);
    boolean literal = key.lookingAt() && ",)".indexOf(rest.charAt(key.end())) >= 0;
    String code = STRING.matcher(rest).replaceAll("");
    int arguments = 0;
    for (int i = 0, depth = 1; depth > 0; i++) {
      switch (code.charAt(i)) {
        case '(' -> depth++;
        case ')' -> depth--;
        case ',' -> arguments += depth == 1 ? 1 : 0;
        default -> {}
      }
    }
    return new Use(template.getFileName().toString(), literal ? key.group(1) : null, arguments);
  }

  private static Set<String> placeholders(String words) {
    return PLACEHOLDER
        .matcher(words)
        .results()
        .map(found -> found.group(1))
        .collect(Collectors.toSet());
  }

  /** It throws on a brace that MessageFormat cannot read. */
  private static int arity(String words) {
    return new MessageFormat(words.replace("'", "''")).getFormatsByArgumentIndex().length;
  }

  private static List<Path> files(String pattern) throws IOException {
    List<Path> found = new ArrayList<>();
    for (String module : List.of("config", "connectors", "agent")) {
      try (Stream<Path> all =
          Files.walk(Path.of(System.getProperty("project.root"), module, "src", "main"))) {
        all.filter(file -> file.toString().replace('\\', '/').matches(pattern)).forEach(found::add);
      }
    }
    return found;
  }
}
