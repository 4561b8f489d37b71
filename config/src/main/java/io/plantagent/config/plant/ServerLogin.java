package io.plantagent.config.plant;

/** Who the agent is to a server. */
public sealed interface ServerLogin {
  /** No user. */
  record Anonymous() implements ServerLogin {}

  /** A user name and its password. */
  record Password(String username, Secret password) implements ServerLogin {}

  /** A user certificate. */
  record Certificate(KeyFiles files) implements ServerLogin {}
}
