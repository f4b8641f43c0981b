package dev.dunlin.cli.client;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.dunlin.cli.host.LaunchException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;

/** The content of {@code credentials.json}: how to reach one running Dunlin. */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Credentials(
    URI baseUrl,
    String dbUrl,
    String operatorKey,
    String accountId,
    String apiKey,
    String consoleUser,
    String consolePassword,
    @Nullable String sampleAccountId,
    @Nullable String sampleApiKey) {

  public static final String FILE_NAME = "credentials.json";

  public static Credentials read(Path file) {
    if (Files.notExists(file)) {
      throw new LaunchException("There is no " + file + ". Start Dunlin with ./dunlin run first.");
    }
    try {
      return Json.MAPPER.readValue(file, Credentials.class);
    } catch (JacksonException damaged) {
      throw new LaunchException(
          "Cannot read " + file + ": " + damaged.getOriginalMessage(), damaged);
    }
  }

  /** The same accounts, on a node that may have moved. */
  public Credentials at(URI newBaseUrl, String newDbUrl, String newOperatorKey) {
    return new Credentials(
        newBaseUrl,
        newDbUrl,
        newOperatorKey,
        accountId,
        apiKey,
        consoleUser,
        consolePassword,
        sampleAccountId,
        sampleApiKey);
  }

  public Credentials withSample(Account sample) {
    return new Credentials(
        baseUrl,
        dbUrl,
        operatorKey,
        accountId,
        apiKey,
        consoleUser,
        consolePassword,
        sample.id(),
        sample.apiKey());
  }

  public Credentials withConsoleUser(String name) {
    return new Credentials(
        baseUrl,
        dbUrl,
        operatorKey,
        accountId,
        apiKey,
        name,
        consolePassword,
        sampleAccountId,
        sampleApiKey);
  }

  public String toJson() {
    return Json.MAPPER.writerWithDefaultPrettyPrinter().writeValueAsString(this) + "\n";
  }

  @Override
  public String toString() {
    return "Credentials for " + baseUrl;
  }
}
