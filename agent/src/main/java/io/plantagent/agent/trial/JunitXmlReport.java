package io.plantagent.agent.trial;

import io.plantagent.agent.report.EscapedMarkup;
import io.plantagent.agent.score.Verdict;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A trial as a JUnit suite, with a test case for each expectation. */
final class JunitXmlReport {
  /** XML has no way to write these, and the escaping takes care of the controls. */
  private static final Pattern UNWRITABLE = Pattern.compile("[\\uFFFE\\uFFFF\\p{Cs}]");

  private JunitXmlReport() {}

  static String of(String title, List<Verdict> verdicts, String summary, Duration took) {
    // Servers read the part after a class name's last dot as the class.
    String className = "trial." + title.replaceFirst("\\.ya?ml$", "").replace('.', '_');
    Map<String, Integer> seen = new HashMap<>();
    List<EscapedMarkup> parts = new ArrayList<>();
    for (Verdict verdict : verdicts) {
      int repeat = seen.merge(verdict.expectation(), 1, Integer::sum);
      String name = verdict.expectation() + (repeat > 1 ? " (" + repeat + ")" : "");
      EscapedMarkup.Tag detail =
          verdict.met()
              ? EscapedMarkup.tag("system-out")
              : EscapedMarkup.tag("failure", "message", verdict.found(), "type", "missed");
      parts.add(
          EscapedMarkup.tag("testcase", "classname", className, "name", name, "time", "0")
              .with(detail.text(verdict.found())));
    }
    parts.add(EscapedMarkup.tag("system-out").text(summary));
    String cases = parts.stream().map(part -> "  " + part + "\n").collect(Collectors.joining());
    String suite =
        EscapedMarkup.tag(
                "testsuite",
                "name",
                className,
                "tests",
                verdicts.size(),
                "failures",
                verdicts.stream().filter(verdict -> !verdict.met()).count(),
                "errors",
                0,
                "skipped",
                0,
                "time",
                String.format(Locale.ROOT, "%.3f", took.toMillis() / 1e3))
            .with()
            .toString()
            .replace("</testsuite>", "\n" + cases + "</testsuite>\n");
    return "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
        + UNWRITABLE.matcher(suite).replaceAll("?");
  }
}
