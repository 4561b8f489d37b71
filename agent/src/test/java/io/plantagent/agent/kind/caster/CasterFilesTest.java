package io.plantagent.agent.kind.caster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.base.Json;
import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kind.BoundProblemFile;
import io.plantagent.agent.kind.ModelJson;
import io.plantagent.agent.kind.Question;
import io.plantagent.agent.kind.SolveControl;
import io.plantagent.agent.kind.Unit;
import io.plantagent.agent.kit.CommandRun;
import io.plantagent.agent.kit.Examples;
import io.plantagent.config.problem.SolverSettings;
import io.plantagent.config.text.Message;
import io.plantagent.config.yaml.Mistakes;
import io.plantagent.config.yaml.YamlFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CasterFilesTest {
  private static final String PROBLEM =
      """
      kind: caster
      model:
        heats: heats.csv
        stages:
          - {name: EAF, transfer: 90s, maxWait: 30}
          - {name: CC, machines: 2, setup: 20}
      """;
  private static final String HEATS =
      """
      cast,heat,EAF,CC.1,CC.2
      A,A1,10,30,40
      A,A2,10,30,40
      B,B1,10.5,,25
      """;

  @TempDir Path folder;

  private CommandRun solve(String problem, String heats, Object... options) throws IOException {
    Files.writeString(folder.resolve("heats.csv"), heats);
    Path file = Files.writeString(folder.resolve("problem.yaml"), problem);
    return CommandRun.run(Stream.concat(Stream.of("solve", file), Stream.of(options)).toArray());
  }

  @Test
  void printsTheScheduleAsJsonAndAsCsv() throws IOException {
    JsonNode answer = solve(PROBLEM, HEATS, "--json").json();

    assertThat(answer.get("status").asText()).isEqualTo("optimal");
    assertThat(answer.at("/outputs/makespan").asDouble()).isEqualTo(71.5);
    assertThat(answer.at("/details/schedule/1"))
        .hasToString(
            "{\"cast\":\"A\",\"heat\":\"A1\",\"stage\":\"CC\",\"machine\":1,\"start\":11.5,\"end\":41.5}");
    assertThat(solve(PROBLEM, HEATS, "--csv").out().lines())
        .hasSize(7)
        .startsWith("cast,heat,stage,machine,start,end", "A,A1,EAF,1,0,10");
    assertThat(solve(PROBLEM, HEATS).out())
        .contains("Cast A pours on CC.1 from minute 11.5 to 71.5.");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "B,B1,|B,A1,|heats.csv:4|repeated: row 2",
        "A2,10|A2,-10|heats.csv:3|cannot be negative",
        "A2,10|A2,ten|heats.csv:3|must be a number",
        "A2,10|A2,1e9|heats.csv:3|over the limit",
        "EAF,|EFA,|heats.csv:1|No stage or machine has this name",
        "CC.2|CC.3|heats.csv:1|No stage or machine has this name",
        "EAF,|EAF (s),|heats.csv:1|must be in minutes",
        "10.5,,25|10.5,,|heats.csv:4|No caster can take cast B",
        "A2,10,30,40|A2,10,30,/A,A3,10,,40|heats.csv:4|No caster can take cast A",
        "B,B1|,B1|heats.csv:4|Name the heat's cast",
      })
  void aMistakeInTheTableNamesItsRow(String old, String changed, String place, String words)
      throws IOException {
    CommandRun run = solve(PROBLEM, Examples.edit(HEATS, old, changed.replace('/', '\n')));

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err().lines()).singleElement().asString().contains(place, words);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "maxWait: 30|maxWait: -1|or unlimited",
        "maxWait: 30|setup: 5|Only the casters",
        "setup: 20|maxHold: 5|cannot be held",
        "name: EAF|name: cc|a name of its own",
        "machines: 2|machines: 0|whole number from 1",
        "maxWait|maxWiat|Did you mean",
      })
  void aMistakeInTheStagesIsExplained(String old, String changed, String words) throws IOException {
    CommandRun run = solve(Examples.edit(PROBLEM, old, changed), HEATS);

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err().lines()).singleElement().asString().contains("problem.yaml:", words);
  }

  @Test
  void allMistakesComeAtOnce() throws IOException {
    CommandRun run =
        solve(
            Examples.edit(PROBLEM, "maxWait: 30", "maxWait: soon"),
            Examples.edit(HEATS, "A2,10", "A1,-10"));

    assertThat(run.err().lines()).hasSize(3);
  }

  @Test
  void readsTheUsersOwnColumns() throws IOException {
    String heats =
        """
        Seq;Charge;Grade;Ofen;cc.1 (min);CC.2
        A;A1;304;10;30;40
        B;B1;316;10,5;;25
        A;A2;304;10;30;40
        """;

    CommandRun run =
        solve(
            PROBLEM + "  ignore: [grade]\n  columns: {cast: Seq, heat: Charge, EAF: Ofen}\n",
            heats,
            "--csv");

    assertThat(run.out()).as(run.err()).isEqualTo(solve(PROBLEM, HEATS, "--csv").out());
  }

  @Test
  void anEmptyBookIsABook() throws IOException {
    Path page = folder.resolve("plan.html");
    String header = HEATS.lines().findFirst().orElseThrow() + "\n";

    CommandRun run = solve(PROBLEM, header, "--report", page);

    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.out()).contains("There is nothing to pour.");
    assertThat(Files.readString(page)).doesNotContain("NaN");
    assertThat(solve(PROBLEM + "solver: wsa-ic\n", header, "--csv").out().lines()).hasSize(1);
    assertThat(solve(PROBLEM.replace("heats.csv", "[]"), "").status()).isZero();
    assertThat(solve(PROBLEM, "").err()).as("with no header").contains("The table is empty");
    assertThat(solve(PROBLEM, "cast,heat,EAF,C").status()).as("with half a header").isEqualTo(2);

    solve(PROBLEM, header);
    Unit unit =
        BoundProblemFile.read(YamlFile.read(folder.resolve("problem.yaml"), new Mistakes())).unit();
    assertThat(new CasterKind().read(ModelJson.parse(unit.model(), page, new Mistakes())))
        .isEqualTo(unit);
  }

  @Test
  void aMachineCanBeLeftOut() throws IOException {
    assertThat(
            solve(PROBLEM + "inputs: {available.CC.1: 0}\n", HEATS, "--json")
                .json()
                .get("objective")
                .asDouble())
        .isEqualTo(136.5);

    CommandRun none = solve(PROBLEM + "inputs: {available.CC.2: 0}\n", HEATS);
    assertThat(none.status()).isOne();
    assertThat(none.out()).startsWith("infeasible: No CC machine that can take heat B1 of cast B");
  }

  @Test
  void theWhalesTakeTheirOwnParameters() throws IOException {
    String named =
        PROBLEM + "solver: wsa-ic\nparameters: {whales: 4, iterations: 5, selection: 0.6}\n";

    assertThat(solve(named, HEATS, "--json").json().get("evaluations").asInt())
        .isEqualTo(1 + 4 + 4 * 5);
    assertThat(solve(named.replace("selection", "intensity"), HEATS).err()).contains("Unknown key");
  }

  @Test
  void namesStayTextInTheReportTheCsvAndTheStoredModel() throws IOException {
    String heats = Examples.edit(HEATS, "B,B1", "<b>${X},=1+1");
    Path page = folder.resolve("plan.html");

    assertThat(solve(PROBLEM, heats, "--csv", "--report", page).out()).contains("'=1+1");
    assertThat(Files.readString(page))
        .contains("Heat =1+1 of cast &lt;b&gt;${X}, CC.2", "download=\"schedule.csv\"")
        .doesNotContain("<b>");
    Unit unit =
        BoundProblemFile.read(YamlFile.read(folder.resolve("problem.yaml"), new Mistakes())).unit();
    assertThat(new CasterKind().read(ModelJson.parse(unit.model(), page, new Mistakes())))
        .isEqualTo(unit);
  }

  @Test
  void theSecondOpinionRejectsATamperedSchedule() throws IOException {
    String json = solve(PROBLEM, HEATS, "--json").out();
    Unit unit =
        BoundProblemFile.read(YamlFile.read(folder.resolve("problem.yaml"), new Mistakes())).unit();
    Question question =
        Question.of(
            Map.of(),
            SolverSettings.DEFAULT,
            SolveControl.starting(null, Clocks.SYSTEM, () -> false));

    assertThat(unit.objection(question, Json.read(json, Answer.class))).isEmpty();
    assertThat(
            unit.objection(
                question,
                Json.read(Examples.edit(json, "\"start\":0,", "\"start\":1,"), Answer.class)))
        .contains(Message.text("heat A1 on EAF.1 leaves before it is done"));
  }

  @Test
  void aLoopNeedsAllItsProgressTagsAndNumberedHeats() throws IOException {
    Files.writeString(
        folder.resolve("caster-heats.csv"),
        Examples.edit(Examples.text("caster-heats.csv"), "C1,101", "C1,first"));
    Examples.copyTo(folder);
    String file = Examples.text("caster-plant.yaml").replaceAll(".*left.RH.1.*\n", "");

    assertThatThrownBy(() -> Examples.plant(file, folder))
        .hasMessageContaining("Add left.RH.1.")
        .hasMessageContaining("Add a column headed number");
  }

  @Test
  void theStarterIsAValidPlantFile() {
    assertThat(Examples.plant(new CasterKind().starter(), folder).unit("meltshop").kind())
        .isEqualTo("caster");
  }
}
