package io.plantagent.agent.cli;

import io.plantagent.config.plant.AllowedWeakness;
import io.plantagent.config.plant.ServerSettings;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import picocli.CommandLine.Option;

/** A server's {@code allow}, as a flag. */
final class AllowOption {
  private static final Pattern SETTING = Pattern.compile("`allow: \\[([\\w, ]+)]`");

  @Option(
      names = "--allow",
      paramLabel = "WORD",
      split = ",",
      completionCandidates = CompletionCandidates.Weaknesses.class,
      description =
          "Connect in spite of Basic256, Basic128Rsa15, signOnly, smallKey or expired, this time"
              + " only.")
  private List<String> words = new ArrayList<>();

  boolean isGiven() {
    return !words.isEmpty();
  }

  ServerSettings addedTo(ServerSettings server) {
    Set<AllowedWeakness> all = EnumSet.noneOf(AllowedWeakness.class);
    all.addAll(server.allow());
    words.forEach(
        word ->
            all.add(EnumArgument.of("word for --allow", word.strip(), AllowedWeakness.values())));
    return new ServerSettings(
        server.name(),
        server.endpoints(),
        server.security(),
        server.login(),
        server.publishEvery(),
        server.checkHostName(),
        server.timeout(),
        all);
  }

  /** Rewords a remedy that speaks of the plant file. */
  static String asFlag(String remedy) {
    return SETTING
        .matcher(remedy)
        .replaceAll(setting -> "`--allow " + setting.group(1).replace(" ", "") + "`");
  }
}
