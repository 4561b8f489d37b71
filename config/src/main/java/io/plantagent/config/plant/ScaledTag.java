package io.plantagent.config.plant;

/** A tag and its conversion to our units: ours = tag × scale + offset. */
public record ScaledTag(TagAddress node, double scale, double offset) {

  public static ScaledTag plain(TagAddress node) {
    return new ScaledTag(node, 1, 0);
  }

  public double toOurs(double tagValue) {
    return tagValue * scale + offset;
  }

  public double toTag(double ours) {
    return (ours - offset) / scale;
  }

  /** The same text for as long as the tag's numbers mean the same. */
  public String identity() {
    return node + " " + scale + " " + offset;
  }
}
