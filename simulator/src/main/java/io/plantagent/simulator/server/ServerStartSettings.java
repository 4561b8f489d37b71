package io.plantagent.simulator.server;

import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import io.plantagent.config.plant.Security;
import io.plantagent.config.scenario.Fault;
import io.plantagent.config.scenario.ServerSecurity;
import io.plantagent.simulator.works.Works;
import java.security.KeyPair;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.eclipse.milo.opcua.sdk.server.EndpointConfig;
import org.eclipse.milo.opcua.sdk.server.OpcUaServerConfig;
import org.eclipse.milo.opcua.sdk.server.OpcUaServerConfigLimits;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.security.CertificateGroup;
import org.eclipse.milo.opcua.stack.core.security.CertificateManager;
import org.eclipse.milo.opcua.stack.core.security.DefaultApplicationGroup;
import org.eclipse.milo.opcua.stack.core.security.DefaultCertificateManager;
import org.eclipse.milo.opcua.stack.core.security.MemoryCertificateQuarantine;
import org.eclipse.milo.opcua.stack.core.security.MemoryCertificateStore;
import org.eclipse.milo.opcua.stack.core.security.MemoryTrustListManager;
import org.eclipse.milo.opcua.stack.core.security.SecurityPolicy;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.eclipse.milo.opcua.stack.core.types.enumerated.MessageSecurityMode;
import org.eclipse.milo.opcua.stack.core.types.structured.BuildInfo;
import org.jspecify.annotations.Nullable;

/**
 * What is fixed from one start of the server to the next.
 *
 * @param host what the endpoints advertise
 * @param spareNamespaces how many empty namespaces come before the tags'
 * @param oldOffer what takes the place of the policies in {@code security}, if anything
 * @param identity null where there is neither security nor a login
 */
record ServerStartSettings(
    String host,
    int port,
    int spareNamespaces,
    ServerSecurity security,
    Fault.OldSecurity.@Nullable Offer oldOffer,
    @Nullable Identity identity) {

  /** The server's certificate and its key. */
  record Identity(KeyPair keys, X509Certificate certificate) {}

  OpcUaServerConfig config(Works works, ServerThreads threads) {
    ClientAuthentication authentication = new ClientAuthentication(security);
    Set<EndpointConfig> endpoints = new LinkedHashSet<>();
    policies().forEach(policy -> endpoints.add(endpoint(policy, authentication)));
    String name = "plant-agent simulator";
    return OpcUaServerConfig.builder()
        .setApplicationName(LocalizedText.english(name))
        .setApplicationUri(ServerKeys.APPLICATION_URI)
        .setProductUri("urn:plant-agent")
        .setBuildInfo(
            new BuildInfo("urn:plant-agent", "plant-agent", name, "", "", DateTime.MIN_VALUE))
        .setEndpoints(endpoints)
        .setCertificateManager(certificates(authentication))
        .setIdentityValidator(authentication.logins())
        .setLimits(limits(works))
        .setExecutor(threads.workers())
        .setScheduledExecutor(threads.timer())
        .build();
  }

  private List<SecurityPolicy> policies() {
    List<SecurityPolicy> usual =
        security.policies().stream().map(ServerStartSettings::policy).toList();
    if (oldOffer == null) {
      return usual;
    }
    List<SecurityPolicy> signing = usual.stream().filter(p -> p != SecurityPolicy.None).toList();
    return switch (oldOffer) {
      case BASIC256 -> List.of(SecurityPolicy.Basic256);
      case BASIC128RSA15 -> List.of(SecurityPolicy.Basic128Rsa15);
      case SIGN_ONLY -> signing.isEmpty() ? List.of(SecurityPolicy.Basic256Sha256) : signing;
    };
  }

  private EndpointConfig endpoint(SecurityPolicy policy, ClientAuthentication authentication) {
    boolean open = policy == SecurityPolicy.None;
    MessageSecurityMode secured =
        oldOffer == Fault.OldSecurity.Offer.SIGN_ONLY
            ? MessageSecurityMode.Sign
            : MessageSecurityMode.SignAndEncrypt;
    return EndpointConfig.newBuilder()
        .setBindAddress(LoopbackPort.HOST)
        .setBindPort(port)
        .setHostname(host)
        .setCertificate(identity == null ? null : identity.certificate())
        .setSecurityPolicy(policy)
        .setSecurityMode(open ? MessageSecurityMode.None : secured)
        .addTokenPolicies(authentication.tokenPolicies(policy))
        .build();
  }

  private CertificateManager certificates(ClientAuthentication authentication) {
    List<CertificateGroup> groups = new ArrayList<>();
    if (identity != null) {
      // No factory: the group asks for one only to make a certificate that its store lacks.
      CertificateGroup group =
          new DefaultApplicationGroup(
              new MemoryTrustListManager(), new MemoryCertificateStore(), null, authentication);
      try {
        group.updateCertificate(
            NodeIds.RsaSha256ApplicationCertificateType,
            identity.keys(),
            new X509Certificate[] {identity.certificate()});
      } catch (Exception e) {
        throw new IllegalStateException("Milo refused the server's certificate.", e);
      }
      groups.add(group);
    }
    return new DefaultCertificateManager(new MemoryCertificateQuarantine(), groups);
  }

  private static SecurityPolicy policy(Security security) {
    return security == Security.NONE
        ? SecurityPolicy.None
        : SecurityPolicy.valueOf(security.toString());
  }

  private static OpcUaServerConfigLimits limits(Works works) {
    return new OpcUaServerConfigLimits() {
      @Override
      public UInteger getMaxSessions() {
        return works
            .faults()
            .find(Fault.SessionLimit.class)
            .map(limit -> uint(limit.sessions()))
            .orElse(OpcUaServerConfigLimits.super.getMaxSessions());
      }
    };
  }
}
