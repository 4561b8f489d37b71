package io.plantagent.agent.console.auth;

import io.plantagent.agent.base.Clocks;
import java.time.Duration;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The signed-in browsers. They end with the agent. */
public final class BrowserSessions {
  /** An open page keeps its session in use, so a wall screen stays signed in. */
  private static final Duration IDLE = Duration.ofHours(12);

  private final UserFile users;
  private final Clocks clocks;
  private final Map<String, BrowserSession> open = Collections.synchronizedMap(new LruMap<>());

  public BrowserSessions(UserFile users, Clocks clocks) {
    this.users = users;
    this.clocks = clocks;
  }

  public BrowserSession begin(User user) {
    BrowserSession session = new BrowserSession(user, clocks.nanos());
    open.put(session.id(), session);
    return session;
  }

  /** A session ends when its user's password or role changes. */
  public Optional<BrowserSession> find(@Nullable String id) {
    BrowserSession session = id == null ? null : open.get(id);
    if (session == null) {
      return Optional.empty();
    }
    if (clocks.passed(session.usedNanos, IDLE) || !users.all().contains(session.user)) {
      end(session);
      return Optional.empty();
    }
    session.usedNanos = clocks.nanos();
    return Optional.of(session);
  }

  public void end(BrowserSession session) {
    open.remove(session.id());
  }
}
