package dev.dunlin.cli.host;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Optional;

/** A file in a Maven repository, and the checksum that it must have wherever it comes from. */
public record Artifact(String group, String id, String version, String extension, String sha256) {
  /** The entry in {@code artifacts.properties}, whose key is an id, or {@code id@version}. */
  public static Optional<Artifact> pinned(String key) {
    String id = key.split("@", -1)[0];
    return Optional.ofNullable(Build.resource("artifacts.properties").getProperty(key))
        .map(entry -> entry.split(" +", -1))
        .map(fields -> new Artifact(fields[0], id, fields[1], fields[2], fields[3]));
  }

  public String name() {
    return id + "-" + version;
  }

  public String fileName() {
    return name() + "." + extension;
  }

  public String pathInRepository() {
    return String.join("/", group.replace('.', '/'), id, version, fileName());
  }

  String coordinates() {
    return String.join(":", group, id, version, extension);
  }

  /** Refuses a file with another checksum, and blames {@code source}. */
  void verify(Path file, Source source) throws IOException {
    String actual = sha256Of(file);
    if (!actual.equals(sha256)) {
      throw new LaunchException(
          "%s from %s is damaged or altered: its SHA-256 is %s, and must be %s."
              .formatted(fileName(), source, actual, sha256));
    }
  }

  static String sha256Of(Path file) throws IOException {
    try (InputStream bytes = Files.newInputStream(file);
        DigestInputStream digesting =
            new DigestInputStream(bytes, MessageDigest.getInstance("SHA-256"))) {
      digesting.transferTo(OutputStream.nullOutputStream());
      return HexFormat.of().formatHex(digesting.getMessageDigest().digest());
    } catch (NoSuchAlgorithmException everyJdkHasIt) {
      throw new IllegalStateException(everyJdkHasIt);
    }
  }
}
