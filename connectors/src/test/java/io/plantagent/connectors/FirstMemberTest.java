package io.plantagent.connectors;

import static org.assertj.core.api.Assertions.assertThat;

import io.plantagent.config.plant.TagAddress;
import io.plantagent.config.text.Message;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Which member of a pair is used first, while the other is still connecting. */
class FirstMemberTest {
  private static final class ConnectingMember implements PlantLink {
    LinkHealth health = healthOf(LinkHealth.State.CONNECTING, "Connecting.");
    boolean answered;
    ElementAccess elements = ElementAccess.SHOWN;

    void connect(int level) {
      health = healthOf(LinkHealth.State.UP, "up").withServiceLevel(level, true);
    }

    void fail(String why) {
      health = healthOf(LinkHealth.State.DOWN, why);
    }

    private static LinkHealth healthOf(LinkHealth.State state, String detail) {
      return new LinkHealth(state, Message.text(detail), null, List.of());
    }

    @Override
    public LinkHealth health() {
      return health;
    }

    @Override
    public boolean hasAnswered() {
      return answered;
    }

    @Override
    public void watch(TagAddress tag, Report report, Listener listener) {}

    @Override
    public void start() {}

    @Override
    public ElementAccess elementAccess(TagAddress tag) {
      return elements;
    }

    @Override
    public List<TagReading> read(List<TagAddress> tags) {
      throw new AssertionError("No member is read.");
    }

    @Override
    public Optional<TagInfo> describe(TagAddress tag) {
      return Optional.empty();
    }

    @Override
    public List<WriteResult> write(List<TagWrite> writes) {
      throw new AssertionError("No member is written.");
    }

    @Override
    public void close() {}
  }

  private final ConnectingMember a = new ConnectingMember();
  private final ConnectingMember b = new ConnectingMember();
  private Duration now = Duration.ZERO;
  private final RedundantLink link =
      new RedundantLink(
          "plc",
          List.of(new RedundantLink.Member("A", a), new RedundantLink.Member("B", b)),
          ServiceLevelMemory.inMemory(),
          () -> now.plusHours(1).toNanos());

  @BeforeEach
  void start() {
    link.start();
  }

  private Optional<PlantLink> inUseAt(int second) {
    now = Duration.ofSeconds(second);
    return link.inUse();
  }

  @Test
  void aFirstMemberThatAnswersIsGivenTimeForASlowSession() {
    a.answered = true;
    b.connect(255);
    assertThat(inUseAt(1)).isEmpty();
    assertThat(inUseAt(7)).isEmpty();
    a.connect(255);
    assertThat(inUseAt(8)).containsSame(a);
  }

  @Test
  void theWaitEndsBeforeALoopWouldHoldAndTheChoiceStands() {
    a.answered = true;
    b.connect(255);
    assertThat(inUseAt(1)).isEmpty();
    assertThat(inUseAt(9)).containsSame(b);
    a.connect(255);
    assertThat(inUseAt(12)).containsSame(b);
  }

  @Test
  void aSilentFirstMemberGetsTwoSeconds() {
    b.connect(255);
    assertThat(inUseAt(1)).isEmpty();
    assertThat(inUseAt(3)).containsSame(b);
  }

  @Test
  void aFirstMemberThatFailsIsNotWaitedFor() {
    a.answered = true;
    a.fail("The login was refused.");
    b.connect(255);
    assertThat(inUseAt(1)).containsSame(b);
  }

  @Test
  void aHealthyFirstMemberWaitsForNobody() {
    a.connect(255);
    assertThat(inUseAt(1)).containsSame(a);
  }

  @Test
  void aDegradedMemberIsNotUsedOnlyBecauseItConnectedSooner() {
    a.connect(100);
    assertThat(inUseAt(1)).isEmpty();
    b.connect(255);
    assertThat(inUseAt(2)).containsSame(b);
    assertThat(link.memberChanges()).isZero();
  }

  @Test
  void whileConnectingAReadSaysWhatAWatchedTagDoes() {
    assertThat(link.read(List.of(TagAddress.parse("ns=1;s=permit"))))
        .containsExactly(TagReading.bad(Message.of("link.nothingHeard")));
  }

  @Test
  void causesThatDifferNameTheirMembers() {
    a.fail("The login was refused.");
    b.fail("The login was refused.");
    assertThat(link.health().detail()).isEqualTo("The login was refused.");
    b.fail("It is not trusted.");
    assertThat(link.health().detail())
        .isEqualTo("Member A: The login was refused. Member B: It is not trusted.");
  }

  @Test
  void aSecondMemberThatConnectsLateIsNotKeptWaitingUntilALoopHolds() {
    b.connect(255);
    assertThat(inUseAt(8)).isEmpty();
    assertThat(inUseAt(9)).containsSame(b);
  }

  @Test
  void aStandbyThatIgnoresIndexRangeIsFoundOnceItIsConnected() {
    TagAddress element = TagAddress.parse("index=1;ns=1;s=setpoints");
    a.connect(255);
    b.elements = ElementAccess.IGNORED;
    assertThat(link.elementAccess(element)).isEqualTo(ElementAccess.SHOWN);
    b.connect(100);
    assertThat(inUseAt(1)).containsSame(a);
    assertThat(link.elementAccess(element)).isEqualTo(ElementAccess.IGNORED);
  }
}
