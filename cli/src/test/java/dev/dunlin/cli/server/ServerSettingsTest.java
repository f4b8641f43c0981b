package dev.dunlin.cli.server;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.cli.database.DatabaseUrl;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ServerSettingsTest {
  @ParameterizedTest
  @CsvSource({
    "127.0.0.1, http://127.0.0.1:8080",
    "0.0.0.0, http://127.0.0.1:8080",
    "::1, http://[::1]:8080"
  })
  void turnsTheBindAddressIntoOneThatAClientCanCall(String host, String url) {
    DatabaseUrl database = new DatabaseUrl("jdbc:postgresql:dunlin", "dunlin", "password");

    assertThat(new ServerSettings(host, 8080, database, "", "", "").baseUrl()).hasToString(url);
  }
}
