package io.plantagent.agent.console.auth;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.atomic.AtomicReference;

/** One signed-in browser. */
public final class BrowserSession {
  final User user;
  volatile long usedNanos;
  private final String id = PasswordHashes.token();
  private final String csrfToken = PasswordHashes.token();
  private final AtomicReference<String> notice = new AtomicReference<>("");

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

  /** Leaves words for the next page. */
  public void tell(String words) {
    notice.set(words);
  }

  public String takeNotice() {
    return requireNonNull(notice.getAndSet(""));
  }
}
