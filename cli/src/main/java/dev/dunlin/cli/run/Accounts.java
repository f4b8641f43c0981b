package dev.dunlin.cli.run;

import dev.dunlin.cli.client.Account;
import dev.dunlin.cli.client.ApiClient;
import dev.dunlin.cli.client.ApiException;
import dev.dunlin.cli.client.ApiResponse;
import dev.dunlin.cli.client.Credentials;
import dev.dunlin.cli.client.TemporaryEndpoint;
import dev.dunlin.cli.host.LaunchException;
import dev.dunlin.cli.host.PrivateFiles;
import dev.dunlin.cli.host.Secrets;
import dev.dunlin.cli.sample.SampleBusiness;
import dev.dunlin.cli.server.ServerSettings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;

/** Creates the accounts of a first start, and keeps {@code credentials.json} true at later ones. */
final class Accounts {
  private final DataDirectory data;
  private final ServerSettings settings;
  private final ApiClient operator;

  Accounts(DataDirectory data, ServerSettings settings) {
    this.data = data;
    this.settings = settings;
    this.operator = new ApiClient(settings.baseUrl(), settings.operatorKey());
  }

  Credentials prepare(boolean sample) throws IOException, InterruptedException {
    setAsideForeignCredentials();
    if (sample && Files.notExists(data.credentials())) {
      PrivateFiles.write(data.samplePending(), "");
    }
    boolean isKnown = Files.exists(data.credentials());
    if (!isKnown) {
      Files.deleteIfExists(data.consoleUserId());
    }
    Credentials credentials = withConsoleUser(save(isKnown ? refreshed() : created()));
    return sample && Files.exists(data.samplePending()) ? playSample(credentials) : credentials;
  }

  // The directory may last have been used with another database, whose keys are worth keeping.
  private void setAsideForeignCredentials() throws IOException {
    if (Files.notExists(data.credentials())) {
      return;
    }
    ApiClient account = operator.withKey(Credentials.read(data.credentials()).apiKey());
    if (account.send("GET", "/v1/account", null).status() == 401) {
      Path old = data.path().resolve("credentials-" + Instant.now().getEpochSecond() + ".json");
      Files.move(data.credentials(), old);
      System.out.println("This database does not accept the stored API key; it is kept in " + old);
    }
  }

  private Credentials created() {
    Account sandbox = Account.create(operator, Map.of("name", "Sandbox"));
    return new Credentials(
        settings.baseUrl(),
        settings.database().withCredentials(),
        settings.operatorKey(),
        sandbox.id(),
        sandbox.apiKey(),
        "admin",
        Secrets.password(),
        null,
        null);
  }

  // A user that was made once is left alone, whatever an admin has done to it since.
  private Credentials withConsoleUser(Credentials credentials) throws IOException {
    if (Files.exists(data.consoleUserId())) {
      return credentials;
    }
    for (int number = 1; ; number++) {
      String name = number == 1 ? "admin" : "admin-" + number;
      ApiResponse answer =
          operator.send(
              "POST",
              "/v1/console-users",
              Map.of("username", name, "password", credentials.consolePassword(), "role", "admin"));
      if (answer.succeeded()) {
        Credentials named = save(credentials.withConsoleUser(name));
        PrivateFiles.write(data.consoleUserId(), answer.json().required("id").asString() + "\n");
        return named;
      }
      // Another directory on this database has the name.
      if (answer.status() != 409) {
        throw new LaunchException("Could not create the console user: " + answer.body());
      }
    }
  }

  private Credentials refreshed() {
    return Credentials.read(data.credentials())
        .at(settings.baseUrl(), settings.database().withCredentials(), settings.operatorKey());
  }

  // Each try gets a new account, so nothing depends on how far an interrupted one came.
  private Credentials playSample(Credentials credentials) throws IOException, InterruptedException {
    try {
      String abandonedKey = credentials.sampleApiKey();
      if (abandonedKey != null) {
        TemporaryEndpoint.removeAll(operator.withKey(abandonedKey));
      }
      SampleBusiness business = SampleBusiness.open(operator, Instant.now());
      Credentials withSample = save(credentials.withSample(business.account()));
      business.play();
      Files.delete(data.samplePending());
      return withSample;
    } catch (ApiException | UncheckedIOException | LaunchException failure) {
      if (Thread.interrupted()) {
        throw new InterruptedException();
      }
      System.out.println(
          "The sample did not finish, and the next start tries again: " + failure.getMessage());
      return credentials;
    }
  }

  private Credentials save(Credentials credentials) throws IOException {
    PrivateFiles.write(data.credentials(), credentials.toJson());
    return credentials;
  }
}
