package io.plantagent.agent.console.auth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.plantagent.agent.kit.VirtualClocks;
import io.plantagent.config.text.Message;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PasswordCheckerTest {
  private static final String HERE = "192.0.2.1";
  private static final String ELSEWHERE = "192.0.2.2";

  private final VirtualClocks clocks = new VirtualClocks();
  private UserFile users;
  private PasswordChecker passwordChecker;

  @BeforeEach
  void addUsers(@TempDir Path folder) {
    users = new UserFile(folder);
    for (String name : List.of("anna", "安娜")) {
      users.put(new User(name, Role.OPERATOR, PasswordHashes.hash("right", 10)));
    }
    passwordChecker = new PasswordChecker(users, clocks);
  }

  @Test
  void fiveWrongPasswordsStopThatNameAtThatAddressForAWhile() {
    assertThat(passwordChecker.check("anna", "right", HERE)).isPresent();
    for (int i = 0; i < 5; i++) {
      assertThat(passwordChecker.check("anna", "wrong" + i, HERE)).isEmpty();
    }

    // Letting the right one through would tell a guesser at full speed.
    assertThatThrownBy(() -> passwordChecker.check("anna", "right", HERE))
        .isInstanceOfSatisfying(
            RequestRefusedException.class,
            requestRefusedException ->
                assertThat(requestRefusedException.retrySeconds()).isEqualTo(15));
    assertThat(passwordChecker.check("anna", "right", ELSEWHERE)).isPresent();
    assertThat(passwordChecker.check("安娜", "ｒｉｇｈｔ", HERE)).isPresent();

    clocks.advance(Duration.ofSeconds(15));
    assertThat(passwordChecker.check("anna", "right", HERE)).isPresent();
  }

  @Test
  void guessingAcrossManyNamesStopsTheAddressButNotAProgramAlreadySignedIn() {
    assertThat(passwordChecker.check("anna", "right", HERE)).isPresent();
    String hash = PasswordHashes.hash("right", 10);
    for (int i = 0; i < 30; i++) {
      if (i % 5 == 0) {
        users.put(new User("user" + i / 5, Role.VIEWER, hash));
      }
      assertThat(passwordChecker.check("user" + i / 5, "wrong", HERE)).isEmpty();
    }

    assertThatThrownBy(() -> passwordChecker.check("安娜", "wrong", HERE))
        .isInstanceOf(RequestRefusedException.class);
    assertThat(passwordChecker.check("anna", "right", HERE)).isPresent();
  }

  @Test
  void aRememberedPasswordAndASessionEndWithAChange() {
    BrowserSessions sessions = new BrowserSessions(users, clocks);
    BrowserSession session =
        sessions.begin(passwordChecker.check("anna", "right", HERE).orElseThrow());
    assertThat(sessions.find(session.id())).contains(session);

    users.put(new User("anna", Role.OPERATOR, PasswordHashes.hash("new", 10)));
    assertThat(passwordChecker.check("anna", "right", HERE)).isEmpty();
    assertThat(sessions.find(session.id())).isEmpty();
  }

  @Test
  void aSessionLastsWhileItIsUsed() {
    BrowserSessions sessions = new BrowserSessions(users, clocks);
    String id = sessions.begin(users.all().get(0)).id();
    for (int i = 0; i < 3; i++) {
      clocks.advance(Duration.ofHours(11));
      assertThat(sessions.find(id)).isPresent();
    }
    clocks.advance(Duration.ofHours(12));
    assertThat(sessions.find(id)).isEmpty();
  }

  @Test
  void aRateLimiterKeepsUpWithItsRateAndNoMore() {
    RequestRateLimiter limiter = new RequestRateLimiter(3, Duration.ofMillis(20), clocks);
    for (int i = 0; i < 1000; i++) {
      limiter.require("steady", Message.EMPTY);
      limiter.charge("steady");
      clocks.advance(Duration.ofMillis(20));
    }
    for (int i = 0; i < 3; i++) {
      limiter.require("steady", Message.EMPTY);
      limiter.charge("steady");
    }
    assertThatThrownBy(() -> limiter.require("steady", Message.EMPTY))
        .isInstanceOf(RequestRefusedException.class);
  }
}
