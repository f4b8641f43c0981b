package dev.dunlin.cli.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dunlin.cli.host.LaunchException;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DatabaseUrlTest {
  private static final String ADDRESS = "jdbc:postgresql://127.0.0.1:5432/billing";
  private static final Map<String, String> LOGIN =
      Map.of("DUNLIN_DB_USER", "bo", "DUNLIN_DB_PASSWORD", "hidden");

  @Test
  void takesTheLoginOutOfTheAddressAndKeepsTheRest() {
    DatabaseUrl url =
        DatabaseUrl.parse(ADDRESS + "?user=al&sslmode=require&password=p%26ss%3D", LOGIN);

    assertThat(url).isEqualTo(new DatabaseUrl(ADDRESS + "?sslmode=require", "al", "p&ss="));
    assertThat(url).hasToString(ADDRESS + "?sslmode=require");
  }

  @Test
  void fallsBackOnTheEnvironment() {
    assertThat(DatabaseUrl.parse(ADDRESS, LOGIN))
        .isEqualTo(new DatabaseUrl(ADDRESS, "bo", "hidden"));
  }

  @ParameterizedTest
  @ValueSource(strings = {ADDRESS, ADDRESS + "?currentSchema=dunlin"})
  void readsBackWhatItWrites(String address) {
    DatabaseUrl url = new DatabaseUrl(address, "a b", "100% +&?é");

    assertThat(DatabaseUrl.parse(url.withCredentials(), Map.of())).isEqualTo(url);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "postgres://al:hidden@127.0.0.1/billing",
        "jdbc:postgresql://al:hidden@127.0.0.1/billing",
        "jdbc:mysql://127.0.0.1/billing?password=hidden",
        ADDRESS + "?password=hidden%"
      })
  void refusesOtherFormsWithoutShowingThePassword(String url) {
    assertThatThrownBy(() -> DatabaseUrl.parse(url, Map.of()))
        .isInstanceOf(LaunchException.class)
        .hasMessageStartingWith("--db takes a URL like")
        .hasMessageNotContaining("hidden");
  }
}
