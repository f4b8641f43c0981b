package dev.dunlin.cli;

import dev.dunlin.cli.client.ApiClient;
import dev.dunlin.cli.client.Credentials;
import dev.dunlin.cli.host.LaunchException;
import java.net.URI;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Which account, on which Dunlin, a command works with. */
final class AccountOptions {
  @Option(
      names = "--data",
      paramLabel = "DIR",
      description = "The data directory whose sandbox is used (default: ${DEFAULT-VALUE}).")
  Path data = Path.of(".dunlin");

  @Option(
      names = "--url",
      paramLabel = "URL",
      defaultValue = "${env:DUNLIN_URL}",
      converter = HttpUrlConverter.class,
      description = "Another Dunlin, which needs --api-key too (default: DUNLIN_URL).")
  @Nullable URI url;

  @Option(
      names = "--api-key",
      paramLabel = "KEY",
      defaultValue = "${env:DUNLIN_API_KEY}",
      description = "Another account's key (default: DUNLIN_API_KEY).")
  @Nullable String apiKey;

  String key() {
    if (apiKey != null) {
      if (!apiKey.matches("sk_\\w+")) {
        throw new LaunchException("The API key must be an account's, which starts with sk_.");
      }
      return apiKey;
    }
    // The data directory's key must never go to another host.
    if (url != null) {
      throw new LaunchException("Give --api-key or DUNLIN_API_KEY with the URL " + url + ".");
    }
    return credentials().apiKey();
  }

  ApiClient client() {
    return new ApiClient(url != null ? url : credentials().baseUrl(), key());
  }

  private Credentials credentials() {
    return Credentials.read(data.resolve(Credentials.FILE_NAME));
  }
}
