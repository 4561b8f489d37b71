package io.plantagent.agent.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.code_intelligence.jazzer.Jazzer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs Jazzer on one target. Its corpus, and any input that fails, stay in the build folder. */
public final class Fuzzer {
  private static final int SLOW_SECONDS = 5;
  private static final int LONGEST_INPUT = 1000;

  private static Target target;

  private Fuzzer() {}

  /** Takes a target's name, and the seconds to run for. */
  public static void main(String[] args) throws Exception {
    // Jazzer scans the class path anew for each class of ours that is loaded before it starts.
    Path corpus = Files.createDirectories(Path.of("corpus", args[0]));
    Jazzer.main(
        new String[] {
          "--target_class=" + Fuzzer.class.getName(),
          "--target_args=" + args[0],
          "--instrumentation_includes=io.plantagent.**:org.yaml.**:org.quartz.CronExpression",
          "--instrumentation_excludes=io.plantagent.agent.fuzz.**:io.plantagent.config.yaml.Words",
          "--custom_hook_includes=io.plantagent.**",
          // These instrument the JDK's own classes, which makes each run many times slower.
          "--disabled_hooks="
              + Stream.of(
                      "RegexRoadblocks",
                      "RegexInjection",
                      "FilePathTraversal",
                      "UnsafeSanitizer",
                      "ServerSideRequestForgery")
                  .map("com.code_intelligence.jazzer.sanitizers."::concat)
                  .collect(Collectors.joining(":")),
          "--keep_going=10",
          "-max_total_time=" + args[1],
          "-timeout=" + SLOW_SECONDS,
          "-max_len=" + LONGEST_INPUT,
          "-artifact_prefix=" + args[0] + "-",
          "-print_final_stats=1",
          "-verbosity=0",
          corpus.toString()
        });
  }

  public static void fuzzerInitialize(String[] args) throws IOException {
    target = Target.valueOf(args[0].toUpperCase(Locale.ROOT));
    // Loading and instrumenting the classes must not count as a slow input.
    List<String> seeds = target.seeds();
    for (int i = 0; i < seeds.size(); i++) {
      Files.writeString(Path.of("corpus", args[0], "seed-" + i), seeds.get(i));
      target.read(seeds.get(i).getBytes(UTF_8));
    }
  }

  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    target.read(input);
  }
}
