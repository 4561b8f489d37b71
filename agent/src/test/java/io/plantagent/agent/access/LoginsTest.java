package io.plantagent.agent.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.plantagent.agent.kit.VirtualClocks;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LoginsTest {
  private static final String HERE = "192.0.2.1";
  private static final String ELSEWHERE = "192.0.2.2";

  private final VirtualClocks clocks = new VirtualClocks();
  private UserFile users;
  private Logins logins;

  @BeforeEach
  void addUsers(@TempDir Path folder) {
    users = new UserFile(folder);
    for (String name : List.of("anna", "安娜")) {
      users.put(new User(name, Role.OPERATOR, Passwords.hash("right", 10)));
    }
    logins = new Logins(users, clocks);
  }

  @Test
  void fiveWrongPasswordsStopThatNameAtThatAddressForAWhile() {
    assertThat(logins.check("anna", "right", HERE)).isPresent();
    for (int i = 0; i < 5; i++) {
      assertThat(logins.check("anna", "wrong" + i, HERE)).isEmpty();
    }

    // Letting the right one through would tell a guesser at full speed.
    assertThatThrownBy(() -> logins.check("anna", "right", HERE))
        .isInstanceOfSatisfying(
            Refusal.class, refusal -> assertThat(refusal.retrySeconds()).isEqualTo(15));
    assertThat(logins.check("anna", "right", ELSEWHERE)).isPresent();
    assertThat(logins.check("安娜", "ｒｉｇｈｔ", HERE)).isPresent();

    clocks.advance(Duration.ofSeconds(15));
    assertThat(logins.check("anna", "right", HERE)).isPresent();
  }

  @Test
  void guessingAcrossManyNamesStopsTheAddressButNotAProgramAlreadySignedIn() {
    assertThat(logins.check("anna", "right", HERE)).isPresent();
    String hash = Passwords.hash("right", 10);
    for (int i = 0; i < 30; i++) {
      if (i % 5 == 0) {
        users.put(new User("user" + i / 5, Role.VIEWER, hash));
      }
      assertThat(logins.check("user" + i / 5, "wrong", HERE)).isEmpty();
    }

    assertThatThrownBy(() -> logins.check("安娜", "wrong", HERE)).isInstanceOf(Refusal.class);
    assertThat(logins.check("anna", "right", HERE)).isPresent();
  }

  @Test
  void aRememberedPasswordAndASessionEndWithAChange() {
    Sessions sessions = new Sessions(users, clocks);
    Session session = sessions.begin(logins.check("anna", "right", HERE).orElseThrow());
    assertThat(sessions.find(session.id())).contains(session);

    users.put(new User("anna", Role.OPERATOR, Passwords.hash("new", 10)));
    assertThat(logins.check("anna", "right", HERE)).isEmpty();
    assertThat(sessions.find(session.id())).isEmpty();
  }

  @Test
  void aSessionLastsWhileItIsUsed() {
    Sessions sessions = new Sessions(users, clocks);
    String id = sessions.begin(users.all().get(0)).id();
    for (int i = 0; i < 3; i++) {
      clocks.advance(Duration.ofHours(11));
      assertThat(sessions.find(id)).isPresent();
    }
    clocks.advance(Duration.ofHours(12));
    assertThat(sessions.find(id)).isEmpty();
  }

  @Test
  void aThrottleKeepsUpWithItsRateAndNoMore() {
    Throttle throttle = new Throttle(3, Duration.ofMillis(20), clocks);
    for (int i = 0; i < 1000; i++) {
      throttle.require("steady", "");
      throttle.charge("steady");
      clocks.advance(Duration.ofMillis(20));
    }
    for (int i = 0; i < 3; i++) {
      throttle.require("steady", "");
      throttle.charge("steady");
    }
    assertThatThrownBy(() -> throttle.require("steady", "")).isInstanceOf(Refusal.class);
  }
}
