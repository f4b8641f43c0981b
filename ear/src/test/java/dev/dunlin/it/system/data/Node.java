package dev.dunlin.it.system.data;

import dev.dunlin.cli.client.ApiClient;
import dev.dunlin.cli.client.Credentials;
import dev.dunlin.cli.host.Ports;
import dev.dunlin.cli.host.Secrets;
import dev.dunlin.it.Database;
import dev.dunlin.it.Deployed;
import dev.dunlin.it.Sandbox;
import dev.dunlin.it.data.Shop;
import dev.dunlin.it.launcher.DunlinProcess;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A running Dunlin. Its events never grow too old, however old the dump that they came from. */
record Node(DunlinProcess process, Deployed deployed) implements AutoCloseable {
  private static final String OPERATOR_KEY = Secrets.operatorKey();

  /** What a node is started with. With no database, it has the one in its data directory. */
  record Start(Path data, String server, Database database, Map<String, String> settings) {
    DunlinProcess launch() throws IOException {
      List<String> arguments =
          new ArrayList<>(
              List.of(
                  "run",
                  "--no-sample",
                  "--server=" + server,
                  "--port=" + Ports.anyFree(),
                  "--data=" + data));
      if (database != null) {
        arguments.add("--db=" + database.url());
      }
      Map<String, String> environment = new HashMap<>(settings);
      environment.putIfAbsent("DUNLIN_OPERATOR_KEY", OPERATOR_KEY);
      environment.put("DUNLIN_RETENTION_DAYS", "36500");
      return new DunlinProcess(data.getParent(), arguments, environment);
    }

    Node await() throws IOException {
      DunlinProcess process = launch();
      try {
        process.awaitOutput("Dunlin is ready");
      } catch (AssertionError | RuntimeException failure) {
        process.close();
        throw failure;
      }
      Credentials credentials = Credentials.read(data.resolve(Credentials.FILE_NAME));
      return new Node(
          process,
          new Deployed(credentials.baseUrl(), credentials.operatorKey(), credentials.dbUrl()));
    }
  }

  static Map<String, String> keys(String sealing, String other) {
    return Map.of("DUNLIN_MASTER_KEY", sealing, "DUNLIN_OTHER_MASTER_KEYS", other);
  }

  Shop shop(String accountId, String apiKey) {
    return new Shop(
        new Sandbox(deployed, accountId, apiKey, new ApiClient(deployed.baseUrl(), apiKey)));
  }

  @Override
  public void close() {
    process.close();
  }
}
