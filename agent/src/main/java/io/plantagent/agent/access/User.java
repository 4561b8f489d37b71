package io.plantagent.agent.access;

/** One of the console's users. {@code hash} is the password's, as {@link Passwords} writes it. */
public record User(String name, Role role, String hash) {
  @Override
  public String toString() {
    return name;
  }
}
