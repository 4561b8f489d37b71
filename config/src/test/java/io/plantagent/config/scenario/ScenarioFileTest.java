package io.plantagent.config.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.plantagent.config.plant.Security;
import io.plantagent.config.yaml.BadInputException;
import io.plantagent.config.yaml.Range;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ScenarioFileTest {
  private static final Path EXAMPLES =
      Path.of(System.getProperty("project.root"), "config/examples");

  @TempDir Path folder;

  @Test
  void theFirstExampleIsTheDefaultsAndTheOthersRead() throws IOException {
    assertThat(ScenarioFile.read(EXAMPLES.resolve("scenario.yaml"))).isEqualTo(Scenario.defaults());
    assertThat(read("{}")).isEqualTo(Scenario.defaults());
    assertThat(ScenarioFile.read(EXAMPLES.resolve("scenario-faults.yaml")).faults()).hasSize(10);
    Scenario secure =
        ScenarioFile.read(
            EXAMPLES.resolve("scenario-secure.yaml"), Map.of("SIMULATOR_PASSWORD", "x"));
    assertThat(secure.security())
        .isEqualTo(
            ServerSecurity.encrypted()
                .withUser("agent", "x")
                .withFolder(EXAMPLES.resolve("data/simulator")));
  }

  @Test
  void readsEverySetting() throws IOException {
    Scenario read =
        read(
            """
            timeScale: 2.5
            seed: 7
            noise: false
            watchdog: 500ms
            cobalt: {feed: still}
            tags:
              Boiler.Steam: {type: Float, value: 20, access: read, unit: t/h, range: [0, 40],
                             node: 'nsu=urn:plc;s="DB1"."Steam"', description: Steam, length: 2}
              Boiler.Permit: {type: boolean, value: True, node: i=7}
            security:
              policies: [none, Basic256Sha256]
              userCertificates: user.pem
              anonymous: true
              trustedClients: [a, b.der]
              checkApplicationUri: false
            faults:
              - {fault: frozen, tag: Boiler.*, at: 1h, for: 5m}
            """);
    assertThat(read)
        .isEqualTo(
            Scenario.defaults()
                .withNoise(false)
                .withCobalt(Scenario.still().plants().cobalt())
                .withTimeScale(2.5)
                .withSeed(7)
                .withWatchdog(Duration.ofMillis(500))
                .withTags(
                    TagSpec.of("Boiler.Steam", DataType.FLOAT)
                        .withValue(20)
                        .withAccess(Access.READ)
                        .withUnit("t/h")
                        .withRange(0, 40)
                        .at("nsu=urn:plc;s=\"DB1\".\"Steam\"")
                        .withDescription("Steam")
                        .withLength(2),
                    TagSpec.of("Boiler.Permit", DataType.BOOLEAN).withValue(true).at("i=7"))
                .withSecurity(
                    ServerSecurity.offering(Security.NONE, Security.BASIC256SHA256)
                        .withUserCertificates(folder.resolve("user.pem"))
                        .withAnonymous(true)
                        .withTrustedClients(folder.resolve("a"), folder.resolve("b.der"))
                        .withApplicationUriCheck(false))
                .withFault(
                    new TimedFault(
                        new Fault.Frozen("Boiler.*"), Duration.ofHours(1), Duration.ofMinutes(5))));
  }

  @Test
  void everyFaultCanBeWrittenInAFile() throws IOException {
    String tag = "Cobalt.Flow";
    Duration time = Duration.ofSeconds(2);
    Map<String, Fault> faults = new LinkedHashMap<>();
    faults.put("down", new Fault.Down());
    faults.put("restart", new Fault.Restart());
    faults.put("namespaceMoves", new Fault.NamespaceMoves());
    faults.put("unreachableHost", new Fault.UnreachableHost());
    faults.put("notRunning, state: Test", new Fault.NotRunning(Fault.NotRunning.State.TEST));
    faults.put("deadSubscriptions, keepAlives: true", new Fault.DeadSubscriptions(true, false));
    faults.put("clockAhead, by: 2s", new Fault.ClockSkew(time));
    faults.put("clockBehind, by: 2s", new Fault.ClockSkew(time.negated()));
    faults.put("operationLimit, nodes: 3, advertised: no", new Fault.OperationLimit(3, false));
    faults.put("sessionLimit, sessions: 1", new Fault.SessionLimit(1));
    faults.put("bareWritesOnly", new Fault.BareWritesOnly());
    faults.put("looseTypes", new Fault.LooseTypes());
    faults.put("renewedCertificate", new Fault.RenewedCertificate());
    faults.put(
        "badCertificate, flaw: wrongHost",
        new Fault.BadCertificate(Fault.BadCertificate.Flaw.WRONG_HOST));
    faults.put("missing, @", new Fault.Missing(tag));
    faults.put("quality, @, status: Good_Clamped", new Fault.Quality(tag, Status.GOOD_CLAMPED));
    faults.put("noValue, @", new Fault.NoValue(tag));
    faults.put("frozen, @", new Fault.Frozen(tag));
    faults.put("zeroed, @", new Fault.Zeroed(tag));
    faults.put("roundedWrite, @, to: 0.5", new Fault.RoundedWrite(tag, 0.5));
    faults.put("oldTimestamps, @, age: 2s", new Fault.OldTimestamps(tag, time));
    faults.put("refusedWrite, @", new Fault.RefusedWrite(tag, Status.BAD_NOT_WRITABLE));
    faults.put("revertedWrite, @, after: 2s", new Fault.RevertedWrite(tag, time));
    faults.put("lateAnswer, @, after: 2s", new Fault.LateAnswer(tag, time));
    faults.put("slowWrite, @, after: 2s", new Fault.SlowWrite(tag, time));
    faults.put("asyncWrite, @, after: 2s", new Fault.AsyncWrite(tag, time));
    faults.put("agentKilled, midWrite: true", new Fault.AgentKilled(true));
    faults.put("roundedWrite, @, to: 0.5, after: 2s", new Fault.LateRounding(tag, 0.5, time));
    faults.put("rampedWrite, @, rate: 3", new Fault.RampedWrite(tag, 3));
    faults.put("delayedWrite, @, after: 2s", new Fault.DelayedWrite(tag, time));
    faults.put(
        "clampedWrite, @, limits: [1, 2], reported: true",
        new Fault.ClampedWrite(tag, new Range(1, 2), true));
    faults.put(
        "remoteSetpoint, @, working: Cobalt.Target, tracks: true",
        new Fault.RemoteSetpoint(tag, "Cobalt.Target", true));
    faults.put("writeOnly, @", new Fault.WriteOnly(tag));
    faults.put("pulsedWrite, @, after: 2s", new Fault.PulsedWrite(tag, time));
    faults.put("shedsMode, @, after: 2s", new Fault.ShedsMode(tag, time));
    faults.put("slowRead, @, after: 2s", new Fault.SlowRead(tag, time));
    faults.put("badUntilSubscribed, @", new Fault.BadUntilSubscribed(tag));
    faults.put("slowSession, after: 2s", new Fault.SlowSession(time));
    faults.put("serviceLevel, level: 0", new Fault.ServiceLevel(1, 0));
    faults.put("memberDown, member: 2", new Fault.MemberDown(2));
    faults.put(
        "oldSecurity, offer: signOnly", new Fault.OldSecurity(Fault.OldSecurity.Offer.SIGN_ONLY));
    faults.put("underscoreHost", new Fault.UnderscoreHost());
    faults.put("journalDown", new Fault.JournalDown());
    faults.put("agentClockBehind, by: 2s", new Fault.AgentClockSkew(time.negated()));
    String items =
        faults.keySet().stream()
            .map(text -> "{fault: " + text.replace("@", "tag: " + tag) + "}")
            .collect(Collectors.joining(", "));
    assertThat(read("security: {}\nfaults: [" + items + "]").faults())
        .map(TimedFault::fault)
        .containsExactlyElementsOf(faults.values());
    assertThat(faults.values().stream().<Class<?>>map(Object::getClass))
        .containsAll(Stream.of(Fault.class.getDeclaredClasses()).filter(Class::isRecord).toList());
  }

  @Test
  void everyFormOfTagCanBeWrittenInAFile() throws IOException {
    Scenario scenario =
        read(
            """
            tags:
              Block: {members: {Mode: Mode, Feed: {Flow: Cobalt.Flow}}}
              Word: {type: UInt16, bits: {3: Cobalt.Permit}}
              Mode: {type: Int32, states: {1: OOS, 8: RCAS}, follows: {tag: Cobalt.Permit, whenTrue: RCAS, whenFalse: OOS}}
              Pump: {type: Byte, states: [Stopped, Slow, Fast], value: Fast}
              Both: {type: Float, elements: [Cobalt.Flow, Cobalt.Target]}
              Text: {type: String, shows: Cobalt.Flow, decimals: 1}
            """);
    assertThat(scenario.tags())
        .containsExactly(
            TagSpec.structure("Block")
                .withMember("Mode", "Mode")
                .withMember("Feed.Flow", "Cobalt.Flow"),
            TagSpec.of("Word", DataType.UINT16).withBit(3, "Cobalt.Permit"),
            TagSpec.of("Mode", DataType.INT32)
                .withValue(1)
                .withStates(Map.of(1L, "OOS", 8L, "RCAS"))
                .following("Cobalt.Permit", "RCAS", "OOS"),
            TagSpec.of("Pump", DataType.BYTE)
                .withValue(2)
                .withStates(Map.of(0L, "Stopped", 1L, "Slow", 2L, "Fast")),
            TagSpec.of("Both", DataType.FLOAT).withElements("Cobalt.Flow", "Cobalt.Target"),
            TagSpec.of("Text", DataType.STRING).showing("Cobalt.Flow").withDecimals(1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          timescale: 5                                      | Did you mean timeScale?
          timeScale: 0                                      | timeScale = 0: Give plant seconds
          watchdog: 5                                       | watchdog = 5: Write a duration
          cobalt: still                                     | group of settings
          cobalt: {feed: stil}                              | Did you mean still?
          faults: [down]                                    | Write a fault in braces
          faults: [{fault: frozn}]                          | Did you mean frozen?
          faults: [{fault: frozen}]                         | faults.1.tag: This is missing
          faults: [{fault: frozen, tag: Cobalt.Flw}]        | Did you mean Cobalt.Flow?
          faults: [{fault: missing, tag: Zinc.*}]           | No such tag
          faults: [{fault: down, tag: Cobalt.Flow}]         | Unknown key
          faults: [{fault: restart, for: 5m}]               | over at once
          faults: [{fault: operationLimit, nodes: 0}]       | whole number from 1
          faults: [{fault: badCertificate, flaw: expired}]  | has no certificate
          faults: [{fault: refusedWrite, tag: Cobalt.Target, status: Good}] | Unknown value
          tags: {A: Float}                                  | settings in braces
          tags: {A: {value: 1}}                             | tags.A.type: This is missing
          tags: {A: {type: Int16, value: 40000}}            | fits in Int16
          tags: {A: {type: Boolean, value: 2}}              | true or false
          tags: {A: {type: DateTime, value: noon}}          | Write a time
          tags: {A: {type: UtcTime, value: +99999-01-01T00:00:00Z}} | 1601 to 9999
          tags: {A: {type: Float, node: ns=3;i=1}}          | by URI
          tags: {A: {type: Float, node: s=Cobalt.Flow}}     | Cobalt.Flow has this node id
          tags: {A: {type: Float, range: [2, 1]}}           | reversed
          tags: {A: {type: Byte, bits: {8: Cobalt.Permit}}} | bits 0 to 7
          tags: {A: {type: Byte, bits: {x: Cobalt.Permit}}} | whole number
          tags: {A: {type: Float, states: [On, Off]}}       | integer type
          tags: {A: {type: Byte, states: {300: Hot}}}       | fit in Byte
          tags: {A: {type: Byte, states: [Hot, Hot]}}       | name of its own
          tags: {A: {type: Byte, follows: {}}}              | Add `states`
          tags: {A: {type: Float, shows: Cobalt.Flw}}       | Did you mean Cobalt.Flow?
          tags: {A: {type: Float, elements: []}}            | at least one element
          tags: {A: {type: Float, shows: A, length: 2}}     | only one of these keys
          tags: {A: {type: Float, members: {B: Cobalt.Flow}}} | Remove `type`
          tags: {A: {members: {}}}                          | at least one member
          tags: {A: {type: Float, decimals: 16}}            | whole number from 0
          faults: [{fault: serviceLevel, level: 256}]       | whole number from 0
          faults: [{fault: memberDown}]                     | member: This is missing
          faults: [{fault: remoteSetpoint, tag: Cobalt.Target, working: Cobalt.R*}] | without a *
          tags: {A..B: {type: Float}}                       | joined by dots
          tags: {Cobalt.Flow: {type: Float}}                | has this tag already
          security: Basic256Sha256                          | Write none, or settings
          security: {policies: [strongest]}                 | Unknown value
          security: {trustedClients: []}                    | at least one
          security: {anonymous: false}                      | Nobody could log in
          """)
  void aMistakeGetsItsLineAndARemedy(String line, String remedy) {
    assertThatThrownBy(() -> read("seed: 1\n" + line))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("scenario.yaml:2: ", remedy);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"{agent: hunter2}", "[agent, hunter2]", "hunter2", "{a: {pass: hunter2}}"})
  void aMisplacedPasswordIsNotEchoed(String users) {
    assertThatThrownBy(() -> read("security: {users: " + users + "}"))
        .hasMessageContaining("password")
        .hasMessageNotContaining("hunter2");
  }

  @Test
  void allMistakesComeAtOnce() {
    assertThatThrownBy(() -> read("seed: -1\nnoise: maybe\nfaults: [{fault: x}]"))
        .hasMessageContainingAll(":1: seed", ":2: noise", ":3: faults.1.fault");
  }

  private Scenario read(String text) throws IOException {
    return ScenarioFile.read(Files.writeString(folder.resolve("scenario.yaml"), text));
  }
}
