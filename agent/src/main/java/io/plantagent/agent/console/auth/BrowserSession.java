package io.plantagent.agent.console.auth;

import static java.util.Objects.requireNonNull;

import io.plantagent.config.text.Message;
import java.util.concurrent.atomic.AtomicReference;

/** One signed-in browser. */
public final class BrowserSession {
  final User user;
  volatile long usedNanos;
  private final String id = PasswordHashes.token();
  private final String csrfToken = PasswordHashes.token();
  private final AtomicReference<Message> notice = new AtomicReference<>(Message.EMPTY);

  BrowserSession(User user, long nanos) {
    this.user = user;
    this.usedNanos = nanos;
  }

  public User user() {
    return user;
  }

  public String id() {
    return id;
  }

  public String csrfToken() {
    return csrfToken;
  }

  /** Leaves a notice for the next page. */
  public void leaveNotice(Message message) {
    notice.set(message);
  }

  public Message takeNotice() {
    return requireNonNull(notice.getAndSet(Message.EMPTY));
  }
}
