package io.plantagent.connectors.opcua;

import java.math.BigInteger;
import java.security.KeyPair;
import java.security.NoSuchAlgorithmException;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x509.BasicConstraints;
import org.bouncycastle.asn1.x509.ExtendedKeyUsage;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.GeneralName;
import org.bouncycastle.asn1.x509.GeneralNames;
import org.bouncycastle.asn1.x509.KeyPurposeId;
import org.bouncycastle.asn1.x509.KeyUsage;
import org.bouncycastle.cert.jcajce.JcaX509CertificateConverter;
import org.bouncycastle.cert.jcajce.JcaX509v2CRLBuilder;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.operator.ContentSigner;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;
import org.eclipse.milo.opcua.stack.core.util.SelfSignedCertificateGenerator;

/** A certificate made for a test, valid from yesterday for a year, or for two if an authority. */
record TestCertificate(X509Certificate certificate, KeyPair keys) {
  static final int APPLICATION_USAGE =
      KeyUsage.digitalSignature
          | KeyUsage.nonRepudiation
          | KeyUsage.keyEncipherment
          | KeyUsage.dataEncipherment;
  private static final Map<String, KeyPair> KEYS = new ConcurrentHashMap<>();
  private static final AtomicLong SERIALS = new AtomicLong();

  /** An authority; a root if {@code issuer} is null. */
  static TestCertificate authority(String name, TestCertificate issuer) throws Exception {
    return make(
        name,
        keys(name, 2048),
        issuer,
        true,
        List.of(),
        KeyUsage.keyCertSign | KeyUsage.cRLSign,
        null);
  }

  /** An application at plc.example, 10.0.0.7 and fd00::7; self-signed if {@code issuer} is null. */
  static TestCertificate application(String name, TestCertificate issuer) throws Exception {
    return application(name, issuer, false, 2048);
  }

  static TestCertificate application(
      String name, TestCertificate issuer, boolean authority, int bits) throws Exception {
    return application(name, issuer, authority, bits, APPLICATION_USAGE, null);
  }

  static TestCertificate application(
      String name,
      TestCertificate issuer,
      boolean authority,
      int bits,
      int usage,
      KeyPurposeId purpose)
      throws Exception {
    return make(
        name,
        keys(name, bits),
        issuer,
        authority,
        List.of(
            new GeneralName(GeneralName.uniformResourceIdentifier, "urn:works:" + name),
            new GeneralName(GeneralName.dNSName, "plc.example"),
            new GeneralName(GeneralName.iPAddress, "10.0.0.7"),
            new GeneralName(GeneralName.iPAddress, "fd00::7")),
        usage,
        purpose);
  }

  private static TestCertificate make(
      String name,
      KeyPair keys,
      TestCertificate issuer,
      boolean authority,
      List<GeneralName> names,
      int usage,
      KeyPurposeId purpose)
      throws Exception {
    var subject = new X500Name("CN=" + name);
    Instant from = Instant.now().minus(Duration.ofDays(1));
    var builder =
        new JcaX509v3CertificateBuilder(
            issuer == null
                ? subject
                : new X500Name(issuer.certificate.getSubjectX500Principal().getName()),
            BigInteger.valueOf(SERIALS.incrementAndGet()),
            Date.from(from),
            Date.from(from.plus(Duration.ofDays(names.isEmpty() ? 730 : 365))),
            subject,
            keys.getPublic());
    builder.addExtension(Extension.basicConstraints, true, new BasicConstraints(authority));
    if (usage != 0) {
      builder.addExtension(Extension.keyUsage, true, new KeyUsage(usage));
    }
    if (purpose != null) {
      builder.addExtension(Extension.extendedKeyUsage, false, new ExtendedKeyUsage(purpose));
    }
    if (!names.isEmpty()) {
      builder.addExtension(
          Extension.subjectAlternativeName,
          false,
          new GeneralNames(names.toArray(GeneralName[]::new)));
    }
    var signed = builder.build(signer(issuer == null ? keys : issuer.keys));
    return new TestCertificate(new JcaX509CertificateConverter().getCertificate(signed), keys);
  }

  byte[] revoke(TestCertificate other) throws Exception {
    Date now = Date.from(Instant.now());
    return new JcaX509v2CRLBuilder(certificate, now)
        .addCRLEntry(other.certificate.getSerialNumber(), now, 0)
        .build(signer(keys))
        .getEncoded();
  }

  byte[] emptyRevocationList(Instant until) throws Exception {
    return new JcaX509v2CRLBuilder(certificate, Date.from(Instant.now()))
        .setNextUpdate(Date.from(until))
        .build(signer(keys))
        .getEncoded();
  }

  byte[] der() {
    return CertificateFacts.der(certificate);
  }

  private static ContentSigner signer(KeyPair keys) throws Exception {
    return new JcaContentSignerBuilder("SHA256withRSA").build(keys.getPrivate());
  }

  private static KeyPair keys(String name, int bits) throws NoSuchAlgorithmException {
    if (!KEYS.containsKey(name + bits)) {
      KEYS.put(name + bits, SelfSignedCertificateGenerator.generateRsaKeyPair(bits));
    }
    return KEYS.get(name + bits);
  }
}
