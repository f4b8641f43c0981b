package dev.dunlin.cli.client;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CredentialsTest {
  private final Credentials credentials =
      new Credentials(
          URI.create("http://127.0.0.1:8080"),
          "jdbc:",
          "op_1",
          "acct_1",
          "sk_1",
          "admin",
          "pw",
          null,
          null);

  @Test
  void hasTheDocumentedFields() {
    assertThat(Json.MAPPER.readTree(credentials.toJson()).propertyNames())
        .containsExactly(
            "base_url",
            "db_url",
            "operator_key",
            "account_id",
            "api_key",
            "console_user",
            "console_password");
  }

  @Test
  void readsBackWhatItWrites(@TempDir Path directory) throws IOException {
    Credentials withSample = credentials.withSample(new Account("acct_2", "sk_2"));
    Path file = Files.writeString(directory.resolve(Credentials.FILE_NAME), withSample.toJson());

    assertThat(file).content().contains("sample_account_id", "sample_api_key");
    assertThat(Credentials.read(file)).isEqualTo(withSample);
  }
}
