package io.plantagent.agent.console.view;

import io.plantagent.config.text.Message;
import java.util.List;

/**
 * What a trainer may do to the simulated plant of a demo. A refusal is a {@link BadInputException}.
 */
public interface DemoControls {
  /** In plant seconds a second. */
  List<Integer> SPEEDS = List.of(1, 10, 30, 60);

  /** What can be done to a loop's plant. */
  enum Trouble {
    STEP,
    BAD_QUALITY,
    FROZEN,
    ZERO,
    NO_PERMIT,
    STOPPED;

    public static final List<Trouble> OF_SENSORS = List.of(BAD_QUALITY, FROZEN, ZERO);

    public Message words() {
      return switch (this) {
        case STEP -> Message.of("demo.stepped");
        case BAD_QUALITY -> Message.of("demo.badQuality");
        case FROZEN -> Message.of("demo.frozen");
        case ZERO -> Message.of("demo.zero");
        case NO_PERMIT -> Message.of("demo.noPermit");
        case STOPPED -> Message.of("demo.stopped");
      };
    }
  }

  /**
   * One trouble, which lasts until it is undone.
   *
   * @param input empty for a trouble of the whole unit
   * @param value that of a step
   */
  record Change(String loop, String input, Trouble trouble, double value) {}

  /**
   * An input that a trainer can act on.
   *
   * @param value what a healthy instrument, or the laboratory's paper, shows now
   */
  record DemoInput(String name, double value, boolean canStep, boolean isManual) {}

  double speed();

  void setSpeed(int speed, String who);

  List<DemoInput> inputsOf(String loop);

  /** Oldest first. */
  List<Change> changes();

  void apply(Change change);

  void undo(Change change);

  /** Whether the simulated laboratory enters the manual inputs, or leaves that to the trainee. */
  boolean entersResults();

  void setEntersResults(boolean enters);
}
