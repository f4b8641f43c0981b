package dev.dunlin.cli.host;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import org.jspecify.annotations.Nullable;

/** A Maven repository that is read without Maven. The JVM's proxy and trust settings apply. */
record HttpSource(String url, @Nullable String userAndPassword) implements Source {
  private static final int TIMEOUT_MILLIS = 60_000;

  static HttpSource parse(String text) {
    try {
      URI uri = new URI(text);
      if (uri.getHost() == null) {
        throw new URISyntaxException(text, "No host");
      }
      String port = uri.getPort() < 0 ? "" : ":" + uri.getPort();
      String path = uri.getRawPath().replaceFirst("/+$", "");
      return new HttpSource(
          uri.getScheme() + "://" + uri.getHost() + port + path, uri.getUserInfo());
    } catch (URISyntaxException malformed) {
      // The URL is not repeated, because it may hold a password.
      throw new LaunchException(
          "DUNLIN_MIRROR takes a folder, or a URL like https://USER:PASSWORD@HOST/PATH with its"
              + " user and password percent-encoded.");
    }
  }

  // Not HttpClient, which would wait for ever for a body that has stalled.
  @Override
  public void copy(Artifact artifact, Path directory) throws IOException {
    URI file = URI.create(url + "/" + artifact.pathInRepository());
    HttpURLConnection connection = (HttpURLConnection) file.toURL().openConnection();
    connection.setConnectTimeout(TIMEOUT_MILLIS);
    connection.setReadTimeout(TIMEOUT_MILLIS);
    if (userAndPassword != null) {
      String encoded = Base64.getEncoder().encodeToString(userAndPassword.getBytes(UTF_8));
      connection.setRequestProperty("Authorization", "Basic " + encoded);
    }
    try {
      if (connection.getResponseCode() != HttpURLConnection.HTTP_OK) {
        throw failure(file, "the answer was HTTP " + connection.getResponseCode());
      }
      try (InputStream body = connection.getInputStream()) {
        Files.copy(body, directory.resolve(artifact.fileName()));
      }
    } catch (IOException broken) {
      throw failure(file, broken.toString());
    } finally {
      connection.disconnect();
    }
  }

  private static LaunchException failure(URI file, String cause) {
    return new LaunchException(
        "Cannot download %s: %s%nDUNLIN_MIRROR can name another Maven repository, or a folder."
            .formatted(file, cause));
  }

  @Override
  public String toString() {
    return url;
  }
}
