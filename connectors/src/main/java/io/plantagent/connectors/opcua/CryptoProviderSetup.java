package io.plantagent.connectors.opcua;

import io.plantagent.config.text.Message;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.bouncycastle.jce.provider.BouncyCastleProvider;
import org.eclipse.milo.opcua.stack.core.util.NonceUtil;

/** Readies what Milo needs before it encrypts. A link without security never pays for it. */
final class CryptoProviderSetup {
  private CryptoProviderSetup() {}

  static synchronized void prepare() throws CredentialsException {
    // The JDK does not know Aes256_Sha256_RsaPss's algorithms by the names that Milo uses.
    if (java.security.Security.getProvider(BouncyCastleProvider.PROVIDER_NAME) == null) {
      java.security.Security.addProvider(new BouncyCastleProvider());
    }
    try {
      // Until then Milo draws its nonces from a generator that is not secure.
      NonceUtil.blockUntilSecureRandomSeeded(30, TimeUnit.SECONDS);
    } catch (ExecutionException | TimeoutException e) {
      throw new CredentialsException(Message.of("link.noRandomNumbers"));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CredentialsException(Message.of("link.interruptedForRandom"));
    }
  }
}
