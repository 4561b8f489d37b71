package io.plantagent.config.scenario;

import io.plantagent.config.yaml.Range;
import java.time.Duration;

/** A way in which real OPC UA servers misbehave. Durations inside a fault are wall time. */
public sealed interface Fault {

  /** A fault of one tag, or of every tag that starts alike when the name ends in {@code *}. */
  sealed interface OfTag extends Fault {
    String tag();

    default boolean covers(String name) {
      String tag = tag();
      return tag.endsWith("*")
          ? name.startsWith(tag.substring(0, tag.length() - 1))
          : name.equals(tag);
    }
  }

  /** A fault that happens and is over, so has nothing to clear. */
  sealed interface Event extends Fault {}

  /** A fault of the agent's own machine. Only a trial can play it, and a server ignores it. */
  sealed interface OfAgent extends Fault {}

  /**
   * The agent dies as by kill -9, and starts again when the fault ends.
   *
   * @param midWrite whether it lives until its next setpoint has just reached the plant
   */
  record AgentKilled(boolean midWrite) implements OfAgent {}

  /** The journal takes nothing, as on a full disk. */
  record JournalDown() implements OfAgent {}

  /** The agent's time of day jumps ahead by this much; back, if it is negative. */
  record AgentClockSkew(Duration ahead) implements OfAgent {}

  /** The port refuses connections and every session is lost. The plant runs on. */
  record Down() implements Fault {}

  /** Every connection, session and subscription is lost, and the server is back at once. */
  record Restart() implements Event {}

  /** Each restart puts the tags' namespaces at other indexes. */
  record NamespaceMoves() implements Fault {}

  /** The endpoints name a host that cannot exist. Switching it restarts the server. */
  record UnreachableHost() implements Fault {
    public static final String HOST = "plc.invalid";
  }

  /** The server reports a state other than Running, and serves its tags all the same. */
  record NotRunning(State state) implements Fault {
    /** OPC UA's server states. */
    public enum State {
      FAILED("Failed"),
      NO_CONFIGURATION("NoConfiguration"),
      SUSPENDED("Suspended"),
      SHUTDOWN("Shutdown"),
      TEST("Test"),
      COMMUNICATION_FAULT("CommunicationFault"),
      UNKNOWN("Unknown");

      private final String word;

      State(String word) {
        this.word = word;
      }

      @Override
      public String toString() {
        return word;
      }
    }
  }

  /**
   * Subscriptions send no data, while their sessions answer everything else.
   *
   * @param keepAlives whether they still send keep-alives
   * @param newOnesToo whether one made after the fault began is dead as well
   */
  record DeadSubscriptions(boolean keepAlives, boolean newOnesToo) implements Fault {}

  /** The server's clock is ahead by this much; behind, if it is negative. */
  record ClockSkew(Duration ahead) implements Fault {}

  /**
   * A call that reads, writes, browses or monitors more nodes gets Bad_TooManyOperations.
   *
   * @param advertised false for a server that claims to have no limit
   */
  record OperationLimit(int nodes, boolean advertised) implements Fault {
    public OperationLimit {
      if (nodes < 1) {
        throw new IllegalArgumentException("A call must be allowed at least one node.");
      }
    }
  }

  /** One more session gets Bad_TooManySessions. */
  record SessionLimit(int sessions) implements Fault {
    public SessionLimit {
      if (sessions < 0) {
        throw new IllegalArgumentException("The number of sessions cannot be negative.");
      }
    }
  }

  /** A write that carries a timestamp or a status gets Bad_WriteNotSupported. */
  record BareWritesOnly() implements Fault {}

  /** A number of the wrong type is converted. Without this it gets Bad_TypeMismatch. */
  record LooseTypes() implements Fault {}

  /** The server restarts with a new key and certificate, and keeps them. */
  record RenewedCertificate() implements Event {}

  /** The server shows a flawed certificate. Switching it restarts the server. */
  record BadCertificate(Flaw flaw) implements Fault {
    /** What is wrong with it. */
    public enum Flaw {
      EXPIRED("expired"),
      /** Five days are left. */
      NEAR_EXPIRY("nearExpiry"),
      NOT_YET_VALID("notYetValid"),
      WRONG_HOST("wrongHost"),
      /** It has 1,024 bits. */
      SMALL_KEY("smallKey"),
      /** It names another application than the server. */
      WRONG_URI("wrongUri"),
      /** It is not made for signing and encrypting. */
      WRONG_KEY_USAGE("wrongKeyUsage");

      private final String word;

      Flaw(String word) {
        this.word = word;
      }

      @Override
      public String toString() {
        return word;
      }
    }
  }

  /** The node is gone from the address space, as during a PLC download. */
  record Missing(String tag) implements OfTag {}

  /** The tag carries this status. With a Bad one it keeps showing its last good value. */
  record Quality(String tag, Status status) implements OfTag {}

  /** The tag has a status but no value. */
  record NoValue(String tag) implements OfTag {}

  /** Value and timestamp stand still, and the quality stays as it is. */
  record Frozen(String tag) implements OfTag {}

  /** The tag reads 0, false or empty, and is still Good, as from a PLC that is starting. */
  record Zeroed(String tag) implements OfTag {}

  /** The tag keeps the nearest multiple of {@code grid} to a number that is written. */
  record RoundedWrite(String tag, double grid) implements OfTag {
    public RoundedWrite {
      if (!(grid > 0 && Double.isFinite(grid))) {
        throw new IllegalArgumentException("The grid must be greater than 0.");
      }
    }
  }

  /** Source timestamps are this much too old. */
  record OldTimestamps(String tag, Duration age) implements OfTag {}

  /** A write changes nothing, and gets this Bad status. */
  record RefusedWrite(String tag, Status status) implements OfTag {
    public RefusedWrite {
      if (!status.isBad()) {
        throw new IllegalArgumentException("A refusal needs a Bad status.");
      }
    }
  }

  /** A write gets Good, and the old value comes back. After zero, the new one never shows. */
  record RevertedWrite(String tag, Duration after) implements OfTag {}

  /** A write lands at once, and its answer comes late. */
  record LateAnswer(String tag, Duration after) implements OfTag {}

  /** A write lands late, and is answered then. */
  record SlowWrite(String tag, Duration after) implements OfTag {}

  /** A write gets Good_CompletesAsynchronously at once, and lands later. */
  record AsyncWrite(String tag, Duration after) implements OfTag {}

  /**
   * A write shows as it is, and this much later the tag keeps the nearest multiple of {@code grid}.
   */
  record LateRounding(String tag, double grid, Duration after) implements OfTag {
    public LateRounding {
      if (!(grid > 0 && Double.isFinite(grid))) {
        throw new IllegalArgumentException("The grid must be greater than 0.");
      }
    }
  }

  /** A write gets Good, and the tag moves to the value at this rate, in its units a second. */
  record RampedWrite(String tag, double rate) implements OfTag {
    public RampedWrite {
      if (!(rate > 0 && Double.isFinite(rate))) {
        throw new IllegalArgumentException("The rate must be greater than 0.");
      }
    }
  }

  /** A write gets Good at once, and the tag shows the value this much later. */
  record DelayedWrite(String tag, Duration after) implements OfTag {}

  /**
   * The tag keeps the nearest value within {@code limits}.
   *
   * @param reported whether the write then gets Good_Clamped, and not Good
   */
  record ClampedWrite(String tag, Range limits, boolean reported) implements OfTag {}

  /**
   * The tag is a block's remote setpoint: what is written to it goes to {@code working}, while that
   * one's permit is true.
   *
   * @param tracks whether it follows the working setpoint while the permit is false. If not, its
   *     stale value goes live when the permit returns
   */
  record RemoteSetpoint(String tag, String working, boolean tracks) implements OfTag {}

  /** The tag can be written and not read. */
  record WriteOnly(String tag) implements OfTag {}

  /**
   * A write takes effect, and this much later the tag shows 0 again. It is for a remote setpoint.
   */
  record PulsedWrite(String tag, Duration after) implements OfTag {}

  /**
   * The control system takes the setpoints back if, in control, the tag is not written for this
   * long.
   */
  record ShedsMode(String tag, Duration after) implements OfTag {}

  /**
   * Every request that reads the tag's value is answered this much later, as from a slow device.
   */
  record SlowRead(String tag, Duration after) implements OfTag {}

  /** The tag reads Bad_WaitingForInitialData while no client is subscribed to it. */
  record BadUntilSubscribed(String tag) implements OfTag {}

  /** Creating a session takes this long. */
  record SlowSession(Duration after) implements Fault {}

  /**
   * A server shows this ServiceLevel.
   *
   * @param member 1, or 2 for the partner of a redundant pair
   */
  record ServiceLevel(int member, int level) implements Fault {
    public ServiceLevel {
      checkMember(member);
      if (level < 0 || level > 255) {
        throw new IllegalArgumentException("A ServiceLevel is from 0 to 255.");
      }
    }
  }

  /** One member of a redundant pair is {@link Down}, and the other runs on. */
  record MemberDown(int member) implements Fault {
    public MemberDown {
      checkMember(member);
    }
  }

  /** The server offers only a protection that is out of date. Switching it restarts the server. */
  record OldSecurity(Offer offer) implements Fault {
    /** What it offers. */
    public enum Offer {
      BASIC256("Basic256"),
      BASIC128RSA15("Basic128Rsa15"),
      SIGN_ONLY("signOnly");

      private final String word;

      Offer(String word) {
        this.word = word;
      }

      @Override
      public String toString() {
        return word;
      }
    }
  }

  /**
   * The endpoints name a host with an underscore, as Windows allows. Switching it restarts the
   * server.
   */
  record UnderscoreHost() implements Fault {
    public static final String HOST = "WINCC_SRV01";
  }

  private static void checkMember(int member) {
    if (member != 1 && member != 2) {
      throw new IllegalArgumentException("A member of a redundant pair is 1 or 2.");
    }
  }
}
