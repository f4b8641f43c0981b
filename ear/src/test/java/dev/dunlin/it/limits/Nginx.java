package dev.dunlin.it.limits;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.cli.host.Checkout;
import dev.dunlin.cli.host.Ports;
import dev.dunlin.it.harness.TestAuthority;
import dev.dunlin.it.webhook.Receiver;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.Arrays;
import java.util.Base64;
import java.util.Optional;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.Assumptions;

/**
 * nginx with the site of deploy/, in which only the addresses and the paths of files are changed.
 */
final class Nginx implements AutoCloseable {
  private static final String MISSING =
      "The proxy's tests need nginx on the PATH or in /usr/sbin (Debian: apt-get install nginx).";
  private static final String AROUND_THE_SITE =
      """
      daemon off;
      master_process off;
      pid nginx.pid;
      events { worker_connections 768; }
      http {
        access_log off;
        client_body_temp_path body;
        proxy_temp_path proxy;
        fastcgi_temp_path fastcgi;
        uwsgi_temp_path uwsgi;
        scgi_temp_path scgi;
        include site.conf;
      }
      """;

  private final URI url = URI.create("https://" + Ports.LOOPBACK + ":" + Ports.anyFree());
  private final SSLContext tls = SSLContext.getInstance("TLS");
  private final Process process;

  /** Without nginx the test is skipped and says why, or fails if nginx is required. */
  Nginx(Path directory, URI node) throws IOException, GeneralSecurityException {
    String program = find();
    writeCertificate(directory);
    String site =
        Files.readString(Checkout.fromSystemProperties().root().resolve("deploy/nginx.conf"));
    site = replace(site, "listen 443 ", "listen " + url.getAuthority() + " ");
    site = replace(site, "127.0.0.1:8080", node.getAuthority());
    site = replace(site, "/etc/ssl/dunlin", directory.toString());
    site = replace(site, "/var/log/nginx", directory.toString());
    Files.writeString(directory.resolve("site.conf"), site);
    Path main = Files.writeString(directory.resolve("nginx.conf"), AROUND_THE_SITE);
    Path output = directory.resolve("nginx.out");
    process =
        new ProcessBuilder(program, "-p", directory + "/", "-e", "stderr", "-c", main.toString())
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start();
    // It writes the file once it listens.
    Receiver.patiently()
        .until(() -> !process.isAlive() || Files.exists(directory.resolve("nginx.pid")));
    assertThat(process.isAlive()).as(Files.readString(output)).isTrue();
  }

  SlowClient client() throws IOException {
    return new SlowClient(url, tls.getSocketFactory().createSocket());
  }

  @Override
  public void close() {
    process.destroy();
    process.onExit().join();
  }

  private static String replace(String site, String shipped, String here) {
    assertThat(site).contains(shipped);
    return site.replace(shipped, here);
  }

  private void writeCertificate(Path directory) throws IOException, GeneralSecurityException {
    char[] password = TestAuthority.PASSWORD.toCharArray();
    Path file = TestAuthority.keyStore(directory.resolve("keys.p12"), true);
    KeyStore keys = KeyStore.getInstance(file.toFile(), password);
    String alias = keys.aliases().nextElement();
    writePem(
        directory.resolve("key.pem"), "PRIVATE KEY", keys.getKey(alias, password).getEncoded());
    writePem(
        directory.resolve("fullchain.pem"), "CERTIFICATE", keys.getCertificate(alias).getEncoded());
    TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
    trust.init(keys);
    tls.init(null, trust.getTrustManagers(), null);
  }

  private static void writePem(Path file, String kind, byte[] encoded) throws IOException {
    Files.writeString(
        file,
        "-----BEGIN %s-----\n%s\n-----END %s-----\n"
            .formatted(kind, Base64.getMimeEncoder().encodeToString(encoded), kind));
  }

  private static String find() {
    Optional<Path> found =
        Arrays.stream((System.getenv("PATH") + ":/usr/sbin").split(File.pathSeparator))
            .map(folder -> Path.of(folder, "nginx"))
            .filter(Files::isExecutable)
            .findFirst();
    if (found.isEmpty()) {
      if (Boolean.getBoolean("it.nginx.required")) {
        throw new AssertionError(MISSING);
      }
      System.err.println("SKIPPED: " + MISSING);
      Assumptions.abort(MISSING);
    }
    return found.orElseThrow().toString();
  }
}
