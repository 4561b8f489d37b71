package io.plantagent.config.yaml;

import io.plantagent.config.text.Message;
import java.nio.file.Path;

/**
 * Stops a reading before it fills the heap. The fixed limits cannot do that alone: what fits
 * depends on the heap's size, and on what a running agent already holds.
 */
public final class HeapLimitCheck {
  private static final double SUSPECT = 0.85;
  private static final double FULL = 0.75;

  private HeapLimitCheck() {}

  /**
   * Returns if there is room for that many more bytes, and some to spare.
   *
   * @throws BadInputException if there is not
   */
  public static void require(Path file, long bytes) {
    long most = Runtime.getRuntime().maxMemory();
    // One large array must fit in one generation of the heap.
    double wanted = 1.5 * bytes;
    if (used() + wanted <= (bytes == 0 ? SUSPECT : FULL) * most) {
      return;
    }
    System.gc();
    if (used() + wanted > FULL * most) {
      throw new BadInputException(
              Mistake.inFile(
                  file, 0, Message.of("table.tooLargeForHeap", most >> 20, 2 * ((most >> 30) + 1))))
          .endingTheReading();
    }
  }

  private static long used() {
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }
}
