package io.plantagent.connectors;

/** A tag's type, and what the logged-in user may do with it. */
public record TagInfo(TagType type, boolean readable, boolean writable) {}
