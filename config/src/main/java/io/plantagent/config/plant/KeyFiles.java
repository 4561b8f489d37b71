package io.plantagent.config.plant;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A certificate and its private key.
 *
 * @param certificate a PEM or DER certificate, or a PKCS #12 file that holds the key too
 * @param key a PEM or DER private key; null with a PKCS #12 file
 * @param password unlocks the key or the PKCS #12 file
 */
public record KeyFiles(Path certificate, @Nullable Path key, @Nullable Secret password) {}
