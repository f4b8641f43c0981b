package dev.dunlin.cli.host;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PrivateFilesTest {
  @TempDir Path temporary;

  @Test
  void keepsOthersOut() throws IOException {
    Path directory = PrivateFiles.createDirectory(temporary.resolve("a/b"));
    PrivateFiles.write(directory.resolve("key"), "secret");

    assertThat(mode(directory)).isEqualTo("rwx------");
    assertThat(mode(directory.resolve("key"))).isEqualTo("rw-------");
  }

  @Test
  void generatesASecretOnlyOnce() throws IOException {
    Path file = temporary.resolve("key");

    assertThat(PrivateFiles.readOrCreate(file, () -> "first")).isEqualTo("first");
    assertThat(PrivateFiles.readOrCreate(file, () -> "second")).isEqualTo("first");
  }

  private static String mode(Path path) throws IOException {
    return PosixFilePermissions.toString(Files.getPosixFilePermissions(path));
  }
}
