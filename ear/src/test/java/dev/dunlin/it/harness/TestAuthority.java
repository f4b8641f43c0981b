package dev.dunlin.it.harness;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import dev.dunlin.cli.host.Checkout;
import dev.dunlin.cli.host.Ports;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;

/** A certificate authority that the server under test trusts. Its keys are made once per build. */
public final class TestAuthority {
  public static final String PASSWORD = "only-for-tests";

  private TestAuthority() {}

  /** An unstarted server on a free port of 127.0.0.1, with a certificate for that address. */
  public static HttpsServer trustedServer() throws IOException {
    return server("trusted");
  }

  /** The same with a certificate that the authority has not signed. */
  public static HttpsServer untrustedServer() throws IOException {
    return server("stranger");
  }

  /** Writes a PKCS #12 file with a key for 127.0.0.1, for a server in another process. */
  public static Path keyStore(Path file, boolean isTrusted) throws IOException {
    try (OutputStream out = Files.newOutputStream(file)) {
      only(isTrusted ? "trusted" : "stranger").store(out, PASSWORD.toCharArray());
      return file;
    } catch (GeneralSecurityException failure) {
      throw new IOException(failure);
    }
  }

  /** The value for {@code dunlin.egress.ca.file}. */
  static synchronized Path certificateFile() throws IOException {
    Path pem = Checkout.fromSystemProperties().ear().resolveSibling("test-authority.pem");
    // The other server's tests run beside these.
    try (FileChannel lock =
        FileChannel.open(pem.resolveSibling("test-authority.lock"), CREATE, WRITE)) {
      lock.lock();
      createIfMissing(pem);
    }
    return pem;
  }

  private static void createIfMissing(Path pem) throws IOException {
    if (Files.notExists(pem)) {
      Path store = pem.resolveSibling("test-authority.p12");
      Files.deleteIfExists(store);
      generate(store, "authority", "-ext", "bc:c");
      generate(store, "trusted", "-ext", "san=ip:127.0.0.1", "-signer", "authority");
      generate(store, "stranger", "-ext", "san=ip:127.0.0.1");
      try {
        byte[] certificate = open(store).getCertificate("authority").getEncoded();
        Files.write(
            pem,
            List.of(
                "-----BEGIN CERTIFICATE-----",
                Base64.getMimeEncoder().encodeToString(certificate),
                "-----END CERTIFICATE-----"));
      } catch (GeneralSecurityException failure) {
        throw new IOException(failure);
      }
    }
  }

  private static KeyStore only(String alias) throws IOException, GeneralSecurityException {
    KeyStore keys = open(certificateFile().resolveSibling("test-authority.p12"));
    KeyStore one = KeyStore.getInstance("PKCS12");
    one.load(null, null);
    char[] password = PASSWORD.toCharArray();
    one.setKeyEntry(alias, keys.getKey(alias, password), password, keys.getCertificateChain(alias));
    return one;
  }

  private static HttpsServer server(String alias) throws IOException {
    try {
      KeyManagerFactory managers = KeyManagerFactory.getInstance("PKIX");
      managers.init(only(alias), PASSWORD.toCharArray());
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(managers.getKeyManagers(), null, null);
      HttpsServer server = HttpsServer.create(new InetSocketAddress(Ports.LOOPBACK, 0), 256);
      server.setHttpsConfigurator(new HttpsConfigurator(context));
      return server;
    } catch (GeneralSecurityException failure) {
      throw new IOException(failure);
    }
  }

  private static KeyStore open(Path store) throws IOException, GeneralSecurityException {
    return KeyStore.getInstance(store.toFile(), PASSWORD.toCharArray());
  }

  private static void generate(Path store, String alias, String... more) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString(),
                "-genkeypair",
                "-keyalg",
                "EC",
                "-validity",
                "3650",
                "-keystore",
                store.toString(),
                "-storepass",
                PASSWORD,
                "-alias",
                alias,
                "-dname",
                "CN=Dunlin test " + alias));
    command.addAll(List.of(more));
    Process keytool = new ProcessBuilder(command).redirectErrorStream(true).start();
    List<String> output = keytool.inputReader().lines().toList();
    if (keytool.onExit().join().exitValue() != 0) {
      throw new IOException("keytool failed: " + output);
    }
  }
}
