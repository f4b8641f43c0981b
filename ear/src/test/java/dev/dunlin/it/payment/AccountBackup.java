package dev.dunlin.it.payment;

import dev.dunlin.it.Database;
import dev.dunlin.it.Sandbox;
import dev.dunlin.it.data.Shop;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;

/** One account's rows at one moment, so that a test can restore them under the shared server. */
public final class AccountBackup {
  /** Executions stay, and their findings with them. */
  private static final String TABLES =
      """
      select c.relname || ' ' || string_agg(quote_ident(a.attname), ',')
      from pg_class c join pg_attribute a on a.attrelid = c.oid
      where c.relkind = 'r' and c.relnamespace = current_schema()::regnamespace and a.attnum > 0 and not a.attisdropped and a.attgenerated = ''
        and c.relname not in ('job_run', 'finding')
      group by c.relname having bool_or(a.attname = 'account_id') or c.relname in ('account', 'idempotency_record')
      """;

  private record Table(String name, String columns, String rows) {}

  private final Sandbox shop;
  private final List<Table> tables = new ArrayList<>();

  private AccountBackup(Sandbox shop) {
    this.shop = shop;
  }

  public static AccountBackup of(Sandbox shop) throws SQLException {
    new Shop(shop).awaitQuiet();
    AccountBackup backup = new AccountBackup(shop);
    try (Connection connection = Database.of(shop.dunlin()).begin()) {
      Database.run(connection, "set transaction isolation level repeatable read");
      for (String table : Database.run(connection, TABLES)) {
        String[] parts = table.split(" ");
        backup.tables.add(
            new Table(
                parts[0],
                parts[1],
                Database.run(
                        connection,
                        "select coalesce(json_agg(own), '[]') from "
                            + parts[0]
                            + " own"
                            + ofAccount(parts[0]),
                        shop.id())
                    .get(0)));
      }
    }
    return backup;
  }

  public void restore() throws SQLException {
    new Shop(shop).awaitQuiet();
    try (Connection connection = Database.of(shop.dunlin()).begin()) {
      // This turns off foreign keys and triggers, as for a dump's rows.
      Database.run(connection, "set local session_replication_role = replica");
      for (Table table : tables) {
        Database.run(
            connection, "delete from " + table.name() + ofAccount(table.name()), shop.id());
        Database.run(
            connection,
            "insert into %1$s (%2$s) overriding system value select %2$s from json_populate_recordset(null::%1$s, ?::json)"
                .formatted(table.name(), table.columns()),
            table.rows());
      }
      connection.commit();
    }
  }

  private static String ofAccount(String table) {
    return switch (table) {
      case "account" -> " where id = ?";
      case "idempotency_record" -> " where owner = ?";
      default -> " where account_id = ?";
    };
  }
}
