package io.plantagent.agent.console.auth;

/**
 * One of the console's users. {@code hash} is the password's, as {@link PasswordHashes} writes it.
 */
public record User(String name, Role role, String hash) {
  @Override
  public String toString() {
    return name;
  }
}
