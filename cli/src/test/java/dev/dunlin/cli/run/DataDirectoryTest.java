package dev.dunlin.cli.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DataDirectoryTest {
  @TempDir Path directory;

  @Test
  void generatesItsKeysOnceAndKeepsThem() throws IOException {
    String masterKey;
    try (DataDirectory first = DataDirectory.open(directory)) {
      masterKey = first.masterKey(Map.of());
      assertThat(Base64.getDecoder().decode(masterKey)).hasSize(32);
      assertThat(first.operatorKey(Map.of())).matches("op_[A-Za-z0-9]{32,}");
    }
    try (DataDirectory second = DataDirectory.open(directory)) {
      assertThat(second.masterKey(Map.of())).isEqualTo(masterKey);
    }
  }

  @Test
  void refusesADirectoryWhoseFilesItWouldOverwrite() throws IOException {
    Files.createDirectory(directory.resolve("wildfly"));

    assertThatThrownBy(() -> DataDirectory.open(directory))
        .hasMessageContaining("is in use for something else");
  }

  @Test
  void storesNoMasterKeyWhenTheUserBringsOne() throws IOException {
    try (DataDirectory data = DataDirectory.open(directory)) {
      assertThat(data.masterKey(Map.of("DUNLIN_MASTER_KEY", "theirs\n"))).isEqualTo("theirs");
    }
    assertThat(directory.resolve("master.key")).doesNotExist();
  }
}
