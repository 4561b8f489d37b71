package io.plantagent.connectors.opcua;

import io.plantagent.config.text.Message;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.cert.CRLException;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509CRL;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/** The trusted and the refused server certificates: plain files, which processes may share. */
public final class TrustList {
  static final int MOST_REFUSED = 32;

  private final Path trusted;
  private final Path issuers;
  private final Path refused;

  TrustList(Path folder) {
    this.trusted = folder.resolve("trusted");
    this.issuers = folder.resolve("issuers");
    this.refused = folder.resolve("refused");
  }

  /** The certificates that servers have shown and that nobody has accepted, oldest first. */
  public List<ServerCertificate> refused() throws CredentialsException {
    List<X509Certificate> accepted = trustedCertificates();
    return certificatesIn(refusedFiles()).stream()
        .filter(certificate -> !accepted.contains(certificate))
        .map(ServerCertificate::of)
        .toList();
  }

  /** The trusted servers and authorities. */
  public List<ServerCertificate> trusted() throws CredentialsException {
    return trustedCertificates().stream().map(ServerCertificate::of).toList();
  }

  /**
   * Trusts a refused certificate. Accepting one twice does no harm.
   *
   * @param fingerprint 64 hex digits in either case; colons and spaces are ignored
   * @return empty if no refused or trusted certificate has that fingerprint
   * @throws CredentialsException if it is no fingerprint, or the folder cannot be written
   */
  public Optional<ServerCertificate> accept(String fingerprint) throws CredentialsException {
    String digits = fingerprint.replaceAll("[:\\s]", "").toLowerCase(Locale.ROOT);
    if (!digits.matches("[0-9a-f]{64}")) {
      throw new CredentialsException(Message.of("link.badFingerprint"));
    }
    List<X509Certificate> known = new ArrayList<>(certificatesIn(refusedFiles()));
    known.addAll(trustedCertificates());
    Optional<X509Certificate> match =
        known.stream().filter(c -> CertificateFacts.fingerprint(c).equals(digits)).findFirst();
    if (match.isPresent()) {
      try {
        CertificateFiles.write(trusted.resolve(digits + ".der"), CertificateFacts.der(match.get()));
        Files.deleteIfExists(refused.resolve(digits + ".der"));
      } catch (IOException e) {
        throw CredentialsException.cannot(Message.of("link.writeToFolder", trusted), e);
      }
    }
    return match.map(ServerCertificate::of);
  }

  /** Keeps a certificate for a person to look at, in place of the oldest if there are many. */
  void refuse(X509Certificate certificate) throws CredentialsException {
    Path file = refused.resolve(CertificateFacts.fingerprint(certificate) + ".der");
    if (Files.exists(file)) {
      return;
    }
    try {
      List<Path> older = refusedFiles();
      for (Path old : older.subList(0, Math.max(0, older.size() + 1 - MOST_REFUSED))) {
        Files.deleteIfExists(old);
      }
      CertificateFiles.write(file, CertificateFacts.der(certificate));
    } catch (IOException e) {
      throw CredentialsException.cannot(Message.of("link.keepUntrusted", refused), e);
    }
  }

  Path trustedFolder() {
    return trusted;
  }

  Path issuersFolder() {
    return issuers;
  }

  List<X509Certificate> trustedCertificates() throws CredentialsException {
    return certificatesIn(CertificateFiles.list(trusted));
  }

  /** Intermediate authorities, which complete a chain but are not trusted themselves. */
  List<X509Certificate> issuerCertificates() throws CredentialsException {
    return certificatesIn(CertificateFiles.list(issuers));
  }

  List<X509CRL> revocationLists() throws CredentialsException {
    List<X509CRL> lists = new ArrayList<>();
    for (Path folder : List.of(trusted, issuers)) {
      for (Path file : CertificateFiles.list(folder)) {
        try {
          CertificateFactory.getInstance("X.509")
              .generateCRLs(new ByteArrayInputStream(CertificateFiles.read(file)))
              .forEach(list -> lists.add((X509CRL) list));
        } catch (CRLException | CertificateException e) {
          if (file.toString().toLowerCase(Locale.ROOT).endsWith(".crl")) {
            throw new CredentialsException(Message.of("link.revocationListDamaged", file));
          }
        }
      }
    }
    return lists;
  }

  private List<Path> refusedFiles() throws CredentialsException {
    return CertificateFiles.list(refused).stream()
        .sorted(Comparator.comparing(file -> file.toFile().lastModified()))
        .toList();
  }

  private static List<X509Certificate> certificatesIn(List<Path> files)
      throws CredentialsException {
    Set<X509Certificate> certificates = new LinkedHashSet<>();
    for (Path file : files) {
      certificates.addAll(CertificateFacts.parse(CertificateFiles.read(file)));
    }
    return List.copyOf(certificates);
  }
}
