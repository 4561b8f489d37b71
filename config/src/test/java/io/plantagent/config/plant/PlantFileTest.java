package io.plantagent.config.plant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.plantagent.config.yaml.Mistakes;
import io.plantagent.config.yaml.YamlFile;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlantFileTest {
  private static final String LEAST =
      """
      servers:
        dcs: {endpoint: "opc.tcp://dcs.example:4840"}
      loops:
        one:
          kind: cobalt
          model: {}
          inputs:
            flow: {node: "ns=3;s=FT101", drift: 5%}
            target: 0.48
          outputs:
            orp.1: {node: "ns=3;s=SP", limits: [-610, -505]}
      """;

  @Test
  void whatIsLeftOutTakesTheSafeDefault() {
    PlantFile plant = read(LEAST);
    LoopSettings loop = plant.loops().get("one");

    assertThat(plant.data()).isEqualTo(Path.of("site/data"));
    assertThat(plant.timeScale()).isOne();
    assertThat(plant.servers().get("dcs").security()).isEqualTo(Security.STRONGEST);
    assertThat(plant.servers().get("dcs").publishEvery()).hasMillis(100);
    assertThat(loop.server()).isEqualTo("dcs");
    assertThat(loop.mode()).isEqualTo(Mode.ADVISORY);
    assertThat(loop.inputs()).containsEntry("target", new InputSettings.Constant(0.48));
  }

  @Test
  void aDeadbandMayBeWiderThanAStep() {
    OutputSettings output =
        read(LEAST.replace("-505]", "-505], maxStep: 2, deadband: 5"))
            .loops()
            .get("one")
            .outputs()
            .get("orp.1");

    assertThat(output.deadband()).isGreaterThan(output.maxStep());
  }

  @Test
  void aDriftIsAnAmountOrAShareOfTheLastValue() {
    assertThat(DriftThreshold.parse("5%").isReached(-200, -210)).isTrue();
    assertThat(DriftThreshold.parse("5%").isReached(200, 209)).isFalse();
    assertThat(DriftThreshold.parse("5").isReached(200, 209)).isTrue();
    assertThat(DriftThreshold.parse("5%").isReached(0, 0)).isFalse();
  }

  @Test
  void withTwoServersALoopMustNameOne() {
    assertThatThrownBy(
            () ->
                read(
                    LEAST.replace(
                        "loops:", "  lab: {endpoint: 'opc.tcp://lab.example:4840'}\nloops:")))
        .hasMessageContaining("loops.one.server")
        .hasMessageContaining("dcs, lab");
  }

  @Test
  void twoLoopsMayNotWriteOneTag() {
    assertThatThrownBy(() -> read(LEAST.replace("  one:", "  one: &loop") + "  two: *loop\n"))
        .hasMessageContaining("loops.one.outputs.orp.1.node writes this tag already");
  }

  @Test
  void aPasswordIsHiddenWhenPrintedAndNeededOnlyToConnect() {
    String login = LEAST.replace("4840\"", "4840\", username: agent, password: \"${SECRET}\"");

    assertThat(read(login).servers().toString()).contains("agent").doesNotContain("hunter2");
    Mistakes mistakes = new Mistakes();
    PlantFile.read(
        YamlFile.parse(login, Path.of("plant.yaml"), Map.of(), mistakes), PlantFile.Secrets.UNUSED);
    assertThat(mistakes.count()).isZero();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ns=3;s=FT101",
        "nsu=urn:works;i=1002",
        "i=2258",
        "nsu=urn:works;b=emluYzE=",
        "nsu=urn:works;g=09087e75-8e5e-499b-954f-f2a9603db28a",
        "nsu=http://www.siemens.com/simatic-s7-opcua;s=\"DB1\".\"Flow;1\"",
        "nsu=urn:a%3Bb;s=流量"
      })
  void everyFormOfNodeIdPrintsAsItWasRead(String text) {
    assertThat(TagAddress.parse(text)).hasToString(text);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "FT101",
        "ns=x;s=A",
        "ns=70000;s=A",
        "ns=3;i=-1",
        "ns=3;g=1234",
        "ns=3;b=***",
        "ns=3;s="
      })
  void aBrokenNodeIdIsRefused(String text) {
    assertThatThrownBy(() -> TagAddress.parse(text)).isInstanceOf(IllegalArgumentException.class);
  }

  private static PlantFile read(String text) {
    Mistakes mistakes = new Mistakes();
    PlantFile plant =
        PlantFile.read(
            YamlFile.parse(text, Path.of("site/plant.yaml"), Map.of("SECRET", "hunter2"), mistakes),
            PlantFile.Secrets.NEEDED);
    mistakes.throwIfAny();
    return plant;
  }
}
