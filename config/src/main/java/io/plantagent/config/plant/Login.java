package io.plantagent.config.plant;

/** Who the agent is to a server. */
public sealed interface Login {
  /** No user. */
  record Anonymous() implements Login {}

  /** A user name and its password. */
  record Password(String username, Secret password) implements Login {}

  /** A user certificate. */
  record Certificate(KeyFiles files) implements Login {}
}
