package io.plantagent.connectors.opcua;

import io.plantagent.config.text.Message;
import java.security.cert.CertificateParsingException;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.util.CertificateUtil;
import org.eclipse.milo.opcua.stack.core.util.validation.CertificateValidationUtil;
import org.jspecify.annotations.Nullable;

/** Whether a certificate was made for this OPC UA server (OPC UA Part 4, 6.1.3). */
final class CertificatePurpose {
  /** In the order of their bits. */
  private static final List<String> KEY_USAGES =
      List.of("digitalSignature", "nonRepudiation", "keyEncipherment", "dataEncipherment");

  private static final Set<String> SERVER_OR_ANY_PURPOSE =
      Set.of("1.3.6.1.5.5.7.3.1", "2.5.29.37.0");

  private CertificatePurpose() {}

  /** A sentence for each way in which it does not fit. */
  static List<Message> faults(X509Certificate certificate, @Nullable String applicationUri) {
    List<Message> faults = new ArrayList<>();
    String announced = Objects.requireNonNullElse(applicationUri, "");
    try {
      CertificateValidationUtil.checkApplicationUri(certificate, announced);
    } catch (UaException e) {
      String shown = CertificateFacts.printable(announced);
      faults.add(
          CertificateUtil.getSanUri(certificate)
              .map(CertificateFacts::printable)
              .map(named -> Message.of("certificate.wrongUri", named, shown))
              .orElseGet(() -> Message.of("certificate.noUri", shown)));
    }
    List<String> lacking = lackingUsages(certificate);
    if (!lacking.isEmpty()) {
      faults.add(Message.of("certificate.wrongKeyUsage", Message.list(lacking)));
    }
    return faults;
  }

  /** Milo's check names only the first, and wants keyCertSign of every self-signed certificate. */
  private static List<String> lackingUsages(X509Certificate certificate) {
    boolean[] bits = certificate.getKeyUsage();
    List<String> lacking = new ArrayList<>();
    for (int i = 0; i < KEY_USAGES.size(); i++) {
      if (bits == null || !bits[i]) {
        lacking.add(KEY_USAGES.get(i));
      }
    }
    if (!mayIdentifyAServer(certificate)) {
      lacking.add("serverAuth");
    }
    return lacking;
  }

  /** A certificate without an extended key usage is not limited to any purpose. */
  private static boolean mayIdentifyAServer(X509Certificate certificate) {
    try {
      List<String> purposes = certificate.getExtendedKeyUsage();
      return purposes == null || purposes.stream().anyMatch(SERVER_OR_ANY_PURPOSE::contains);
    } catch (CertificateParsingException e) {
      return false;
    }
  }
}
