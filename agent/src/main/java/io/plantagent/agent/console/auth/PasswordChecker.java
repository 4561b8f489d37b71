package io.plantagent.agent.console.auth;

import io.plantagent.agent.base.Clocks;
import io.plantagent.config.text.Message;
import java.time.Duration;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Checks passwords: slowly, one at a time so that the loops keep their CPU, and not too often. */
public final class PasswordChecker {
  private static final Logger LOG = LoggerFactory.getLogger(PasswordChecker.class);
  private static final Message TOO_MANY = Message.of("console.tooManyWrongPasswords");
  private static final int LONGEST = 1024;
  private static final int MOST_WAITING = 16;

  private final UserFile users;
  private final RequestRateLimiter byName;
  private final RequestRateLimiter byAddress;
  private final Semaphore queue = new Semaphore(MOST_WAITING);
  private final Object hashing = new Object();

  /**
   * A program sends its password with every request, so a right one is remembered by a quick hash.
   */
  private final Map<User, String> proven = Collections.synchronizedMap(new LruMap<>());

  private final String pepper = PasswordHashes.token();

  public PasswordChecker(UserFile users, Clocks clocks) {
    this.users = users;
    this.byName = new RequestRateLimiter(5, Duration.ofSeconds(15), clocks);
    this.byAddress = new RequestRateLimiter(30, Duration.ofSeconds(5), clocks);
  }

  /**
   * The user with that name and password. Wrong tries are counted by address too, so that someone
   * guessing elsewhere cannot lock an operator out.
   *
   * @throws RequestRefusedException after too many wrong ones
   */
  public Optional<User> check(String name, String password, String address) {
    if (name.length() > LONGEST || password.length() > LONGEST) {
      return Optional.empty();
    }
    String key = address + " " + name;
    byName.require(key, TOO_MANY);
    Optional<User> user = users.named(name);
    String quick = PasswordHashes.derive(password, pepper, 1);
    if (isProven(user, quick)) {
      return user;
    }
    if (!queue.tryAcquire()) {
      byName.charge(key);
      throw new RequestRefusedException(429, Message.of("console.tooManySignIns"), 1);
    }
    try {
      synchronized (hashing) {
        byName.require(key, TOO_MANY);
        if (isProven(user, quick)) {
          return user;
        }
        try {
          byAddress.require(address, TOO_MANY);
        } catch (RequestRefusedException e) {
          // The quick hash has told a guesser that this one is wrong, so it counts.
          byName.charge(key);
          throw e;
        }
        if (PasswordHashes.matches(password, user.map(User::hash).orElse(PasswordHashes.NONE))) {
          proven.put(user.orElseThrow(), quick);
          return user;
        }
        byName.charge(key);
        byAddress.charge(address);
        // An unknown name may be a password typed in the wrong field.
        LOG.warn(
            "A sign-in from {} failed for {}",
            address,
            user.map(User::name).orElse("an unknown name"));
        return Optional.empty();
      }
    } finally {
      queue.release();
    }
  }

  private boolean isProven(Optional<User> user, String quick) {
    return user.isPresent() && PasswordHashes.same(proven.get(user.get()), quick);
  }
}
