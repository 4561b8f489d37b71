package io.plantagent.agent.trial;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.plantagent.agent.kit.ChildProcess;
import io.plantagent.agent.kit.CommandRun;
import io.plantagent.agent.kit.Examples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Element;

class TrialCommandTest {
  private static final String HOSTILE = "<script>&\"'";

  @TempDir private Path folder;

  private Path scenario(String expect) throws IOException {
    Examples.copyTo(folder);
    return Files.writeString(
        folder.resolve("mine.yaml"),
        Trials.STILL
            + "duration: 2h\nmeasures: {<script>&\"': {mean: Cobalt.Flow}}\nexpect: ["
            + expect
            + "]");
  }

  @Test
  void aTrialThatPassesExitsWithZeroAndLeavesNoDataFolder() throws IOException {
    CommandRun run =
        CommandRun.run("trial", scenario("{tag: Cobalt.Flow, below: 300, share: 98%}"));
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.out())
        .startsWith("passed: 2 of 2 expectations met in 2h of simulated plant time")
        .contains("Cobalt.Flow is below 300 for 98% of the time: 100% of the time", "250 m³/h");
    assertThat(folder.resolve("data")).doesNotExist();
  }

  @Test
  void aMissExitsWithOneAndShowsInEveryFormat() throws Exception {
    Path xml = folder.resolve("out.xml");
    Path html = folder.resolve("out.html");
    Path lines = folder.resolve("out.jsonl");
    Path file = scenario("{measure: <script>&\"', above: 300}, {replays: same}, {replays: same}");
    CommandRun run =
        CommandRun.run(
            "trial",
            file,
            "--json",
            "--seed",
            7,
            "--junit",
            xml,
            "--report",
            html,
            "--decisions",
            lines);

    assertThat(run.status()).as(run.err()).isOne();
    JsonNode json = run.json();
    assertThat(json.get("passed").asBoolean()).isFalse();
    assertThat(json.get("seed").asLong()).isEqualTo(7);
    assertThat(json.get("expectations").findValuesAsText("met"))
        .containsExactly("true", "false", "true", "true");
    assertThat(json.get("measures").get(HOSTILE).get("baseline").asDouble()).isEqualTo(250);

    Element suite =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(xml.toFile())
            .getDocumentElement();
    assertThat(suite.getAttribute("tests")).isEqualTo("4");
    assertThat(suite.getAttribute("failures")).isEqualTo("1");
    Element failed = (Element) suite.getElementsByTagName("failure").item(0).getParentNode();
    assertThat(failed.getAttribute("name")).isEqualTo(HOSTILE + " is above 300");
    assertThat(((Element) suite.getElementsByTagName("testcase").item(3)).getAttribute("name"))
        .endsWith("(2)");

    assertThat(Files.readString(html))
        .contains("verdict abnormal", "&lt;script&gt;", "Cobalt.R1.OrpSetpoint", "<polyline")
        .doesNotContain("<script", "http");

    int decisions = 0;
    for (JsonNode count : json.at("/loops/purification/decisions")) {
      decisions += count.asInt();
    }
    assertThat(Files.readAllLines(lines))
        .hasSize(decisions)
        .allMatch(line -> line.startsWith("{\"id\":"));
  }

  @Test
  void badUsageIsRefusedBeforeAnythingRunsOrIsOverwritten() throws IOException {
    Path file = scenario("");
    String before = Files.readString(file);
    CommandRun run =
        CommandRun.run(
            "trial",
            file,
            "--junit",
            file,
            "--report",
            folder.resolve("no/such.html"),
            "--decisions",
            folder);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("overwrite an input", "no such folder", "this is a folder");
    assertThat(file).hasContent(before);

    assertThat(CommandRun.run("trial", folder.resolve("cobalt-plant.yaml")).err())
        .contains("not a scenario");
    CommandRun bare = CommandRun.run("trial", folder.resolve("scenario.yaml"));
    assertThat(bare.status()).isEqualTo(2);
    assertThat(bare.err()).contains("plant: This is missing", "duration: This is missing");
  }

  /** The JVM treats Ctrl-C and SIGTERM alike. */
  @Test
  void aTrialThatIsInterruptedLeavesNoTemporaryFolder() throws IOException {
    Path temporary = Files.createDirectory(folder.resolve("tmp"));
    Examples.copyTo(folder);
    Files.writeString(folder.resolve("long.yaml"), Trials.STILL + "duration: 200d");
    try (ChildProcess trial =
        ChildProcess.agent(
            folder,
            Map.of("JAVA_TOOL_OPTIONS", "-Djava.io.tmpdir=" + temporary),
            "trial",
            "long.yaml")) {
      trial.until(() -> temporary.toFile().list().length > 0);

      assertThat(trial.terminate(143)).doesNotContain("passed", "missed", "Exception");
    }
    assertThat(temporary).isEmptyDirectory();
  }
}
