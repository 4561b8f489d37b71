package io.plantagent.config.yaml;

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
      throw BadInputException.endingTheReading(
          Mistake.inFile(
              file,
              0,
              "This is too large for a heap of "
                  + (most >> 20)
                  + " MB. Make it smaller, or start plant-agent with a larger heap, as by"
                  + " JAVA_OPTS=-Xmx"
                  + 2 * ((most >> 30) + 1)
                  + "g."));
    }
  }

  private static long used() {
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }
}
