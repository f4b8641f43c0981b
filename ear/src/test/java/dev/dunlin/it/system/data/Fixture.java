package dev.dunlin.it.system.data;

import static dev.dunlin.it.Fields.text;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dunlin.cli.host.Checkout;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** A database as one schema version left it, with what opens it and what the API then answered. */
record Fixture(Path folder) {
  /** Everything here is for tests only, and guards nothing. */
  record Keys(String masterKey, String accountId, String apiKey, Map<String, String> facts) {
    String fact(String name) {
      return facts.get(name);
    }
  }

  private static final JsonMapper JSON = JsonMapper.shared();

  static Fixture ofVersion(String version) {
    return new Fixture(root().resolve("schema-" + version));
  }

  /** Oldest first. */
  static List<Fixture> all() throws IOException {
    try (Stream<Path> folders = Files.list(root())) {
      return folders.map(Fixture::new).sorted(Comparator.comparingInt(Fixture::version)).toList();
    }
  }

  int version() {
    return Integer.parseInt(folder.getFileName().toString().replace("schema-", ""));
  }

  Keys keys() {
    return JSON.readValue(folder.resolve("test-only-keys.json"), Keys.class);
  }

  JsonNode answers() throws IOException {
    return JSON.readTree(unzip("answers.json.gz"));
  }

  void restoreInto(Postgres postgres) throws Exception {
    Path dump = Files.writeString(postgres.directory().resolve("dump.sql"), unzip("dump.sql.gz"));
    postgres.run(
        "psql",
        "--no-psqlrc",
        "--quiet",
        "--set=ON_ERROR_STOP=1",
        "--single-transaction",
        "--file=" + dump);
    // They would be removed for their age.
    postgres.database().run("update idempotency_record set created_at = now()");
  }

  void write(Keys keys, JsonNode answers, Postgres postgres) throws Exception {
    Path dump = postgres.directory().resolve("dump.sql");
    postgres.run("pg_dump", "--no-owner", "--no-privileges", "--file=" + dump);
    // This fails if the folder exists, since a fixture is never written twice.
    Files.createDirectory(folder);
    // Not every psql and server knows these lines of a newer pg_dump.
    zip(
        "dump.sql.gz",
        Files.readString(dump)
            .replaceAll("(?m)^(\\\\(un)?restrict |SET transaction_timeout).*\n", ""));
    zip("answers.json.gz", answers.toPrettyString());
    Files.writeString(
        folder.resolve("test-only-keys.json"), JSON.valueToTree(keys).toPrettyString() + "\n");
  }

  private String unzip(String file) throws IOException {
    try (InputStream in = new GZIPInputStream(Files.newInputStream(folder.resolve(file)))) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }

  private void zip(String file, String text) throws IOException {
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(folder.resolve(file)))) {
      out.write(text.getBytes(UTF_8));
    }
  }

  private static Path root() {
    return Checkout.fromSystemProperties().root().resolve("ear/src/test/databases");
  }
}
