package dev.dunlin.platform.http;

import dev.dunlin.platform.Settings;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509TrustManager;

/**
 * The operator's settings for outgoing calls: where they may go, whom they trust, and by what way.
 */
record Egress(AddressPolicy policy, SSLContext tls, Optional<URI> proxy) {
  static Egress fromSettings() {
    return new Egress(
        Settings.parse("egress.allow", "", "CIDR ranges separated by commas", AddressPolicy::new),
        Settings.parse(
            "egress.ca.file", "", "the path of a PEM file of certificates", Egress::trusting),
        Settings.parse(
            "egress.proxy", "", "a URL such as http://proxy.example.com:3128", Egress::proxyAt));
  }

  /** Trusts the JVM's authorities, and those of the file if one is named. */
  static SSLContext trusting(String pemFile) {
    try {
      TrustManagerFactory trust =
          TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
      trust.init((KeyStore) null);
      if (!pemFile.isEmpty()) {
        List<Certificate> authorities = read(Path.of(pemFile));
        Collections.addAll(
            authorities, ((X509TrustManager) trust.getTrustManagers()[0]).getAcceptedIssuers());
        KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
        store.load(null, null);
        for (int i = 0; i < authorities.size(); i++) {
          store.setCertificateEntry("authority-" + i, authorities.get(i));
        }
        trust.init(store);
      }
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(null, trust.getTrustManagers(), null);
      return context;
    } catch (GeneralSecurityException | IOException unreadable) {
      throw new IllegalArgumentException(unreadable);
    }
  }

  static Optional<URI> proxyAt(String url) {
    if (url.isEmpty()) {
      return Optional.empty();
    }
    URI proxy = URI.create(url);
    if (!"http".equals(proxy.getScheme())
        || proxy.getHost() == null
        || proxy.getPort() < 1
        || proxy.getPort() > 65_535) {
      throw new IllegalArgumentException("Not an HTTP proxy with a port");
    }
    return Optional.of(proxy);
  }

  private static List<Certificate> read(Path file) throws IOException, GeneralSecurityException {
    try (InputStream pem = Files.newInputStream(file)) {
      List<Certificate> certificates =
          new ArrayList<>(CertificateFactory.getInstance("X.509").generateCertificates(pem));
      if (certificates.isEmpty()) {
        throw new IOException("No certificate in " + file);
      }
      return certificates;
    }
  }
}
