package io.plantagent.config.plant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.plantagent.config.yaml.Mistakes;
import io.plantagent.config.yaml.YamlFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TagSelectionTest {
  @ParameterizedTest
  @ValueSource(strings = {"RCAS", "", "a;b|c", "%3B%7C%25", "index=3;s=X", "远程"})
  void anAddressIsReadBackFromItsText(String word) {
    TagAddress tag =
        TagAddress.named("urn:a;b", "index=1;" + word)
            .with(new TagSelection(3, "a." + word, 63, List.of(word, "2")));

    assertThat(TagAddress.parse(tag.toString())).isEqualTo(tag);
    assertThat(TagAddress.parse(tag.whole().toString())).isEqualTo(tag.whole());
  }

  @Test
  void groupsAndListsAreRead() {
    LoopSettings loop =
        read(
            """
            permit: [s=P, {node: s=W, bit: 3}, {node: s=S, member: a.b, is: [RCAS, 4]}],
            inputs: {x: {node: s=A, index: 2, server: lab}, y: {node: s=A, index: 1, server: dcs}},
            outputs: {u: {node: s=A, index: 0, limits: [0, 1], readback: {node: s=S, member: sp}}},
            reports: {r: {node: s=A, index: 3}}
            """);

    assertThat(loop.tags().permit())
        .map(TagAddress::toString)
        .containsExactly("s=P", "bit=3;s=W", "member=a.b;is=RCAS|4;s=S");
    assertThat(loop.inputs().values())
        .map(input -> ((InputSettings.Live) input).server())
        .containsExactly("lab", null);
    assertThat(loop.outputs().get("u").workingTag()).hasToString("member=sp;s=S");
    assertThat(loop.reports().get("r").identity()).isEqualTo("index=3;s=A 1.0 0.0");
  }

  @Test
  void aPermitMayBeAnotherElementOfAnArrayThatIsWritten() {
    assertThat(
            read("permit: {node: s=A, index: 0, bit: 1}, heartbeat: {node: s=A, index: 1}")
                .tags()
                .hasPermit())
        .isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          alarm: {node: s=A, index: 1}, heartbeat: {node: s=A, index: 1} # writes this tag already
          alarm: s=A, heartbeat: {node: s=A, index: 1} # writes this tag already
          permit: [s=P, {node: s=W, bit: 1}], heartbeat: s=W # Only the plant may set this tag
          running: {node: s=A, index: 1, is: 3}, alarm: {node: s=A, index: 1} # Only the plant may set this tag
          alarm: {node: s=W, bit: 1} # only a whole tag or one element
          outputs: {u: {node: s=S, member: sp, limits: [0, 1]}} # only a whole tag or one element
          alarm: "bit=1;s=W" # as keys beside the node id
          adviceId: s=I, accept: {node: s=W, bit: 0} # must give a number
          permit: [] # at least one condition
          permit: {node: s=M, is: []} # at least one value
          permit: {node: s=W, bit: 64} # 0 to 63
          permit: {node: s=S, member: a..b} # joined by dots
          permit: {node: s=P, server: lab} # Unknown key
          inputs: {x: {node: s=A, server: labs}} # Did you mean lab
          """)
  void aSlipIsRefusedWithItsRemedy(String settings, String remedy) {
    assertThatThrownBy(() -> read(settings)).hasMessageContaining(remedy);
  }

  private static LoopSettings read(String settings) {
    String text =
        """
        servers: {dcs: {endpoint: "opc.tcp://dcs"}, lab: {endpoint: "opc.tcp://lab"}}
        loops: {one: {kind: formula, server: dcs, model: {}, %s}}
        """
            .formatted(settings.replace('\n', ' '));
    Mistakes mistakes = new Mistakes();
    PlantFile plant =
        PlantFile.read(
            YamlFile.parse(text, Path.of("plant.yaml"), Map.of(), mistakes),
            PlantFile.Secrets.NEEDED);
    mistakes.throwIfAny();
    return plant.loops().get("one");
  }
}
