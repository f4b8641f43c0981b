package dev.dunlin.it.api;

import static dev.dunlin.it.Fields.text;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dunlin.cli.host.Checkout;
import dev.dunlin.it.Database;
import dev.dunlin.it.Sandbox;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.Stream;

/** What Dunlin has stored and logged, as text to search. */
final class StoredText {
  private StoredText() {}

  /** The rows of every table that have been written since the account was created. */
  static String tables(Sandbox shop) {
    Database database = Database.of(shop.dunlin());
    StringBuilder rows = new StringBuilder();
    try (Connection connection = database.begin()) {
      for (String table :
          Database.run(
              connection,
              "select quote_ident(tablename) from pg_tables where schemaname = current_schema()")) {
        Database.run(
                connection,
                "select t::text from "
                    + table
                    + " t where age(t.xmin) <= (select max(age(xmin)) from api_key where account_id = ?)",
                shop.id())
            .forEach(row -> rows.append(table).append(' ').append(row).append('\n'));
      }
    } catch (SQLException failure) {
      throw new IllegalStateException(failure);
    }
    return rows.toString();
  }

  /** The server's logs with its incident files, and PostgreSQL's. */
  static String logs(String server) throws IOException {
    Path directory = Checkout.fromSystemProperties().ear().resolveSibling("it-" + server);
    StringBuilder text = new StringBuilder();
    for (String folder : List.of(server, "logs")) {
      try (Stream<Path> files = Files.walk(directory.resolve(folder))) {
        for (Path file :
            files
                .filter(each -> each.getFileName().toString().contains(".log"))
                .filter(Files::isRegularFile)
                .toList()) {
          text.append(new String(Files.readAllBytes(file), UTF_8));
        }
      }
    }
    // A log in JSON may escape slashes.
    return text.toString().replace("\\/", "/");
  }
}
