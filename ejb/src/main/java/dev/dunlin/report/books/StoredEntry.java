package dev.dunlin.report.books;

import dev.dunlin.money.CurrencyCode;
import dev.dunlin.platform.db.Sql;
import dev.dunlin.platform.json.Json;
import dev.dunlin.report.journal.EntryKind;
import dev.dunlin.report.journal.JournalAdjustment;
import dev.dunlin.report.journal.JournalEntry;
import dev.dunlin.report.journal.JournalSource;
import dev.dunlin.report.journal.LedgerAccount;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** A row of the journal. */
public record StoredEntry(
    long position,
    String sourceId,
    JournalAdjustment.Posted posted,
    CurrencyCode currency,
    String customerId,
    @Nullable String invoiceNumber) {

  public static StoredEntry read(ResultSet row) throws SQLException {
    Map<LedgerAccount, Long> amounts = new EnumMap<>(LedgerAccount.class);
    Json.object(row.getString("amounts"))
        .forEachEntry((name, atoms) -> amounts.put(LedgerAccount.valueOf(name), atoms.asLong()));
    JournalEntry entry =
        new JournalEntry(
            row.getString("key"),
            EntryKind.valueOf(row.getString("kind")),
            Sql.time(row, "posted_at"),
            row.getString("object_id"),
            amounts);
    return new StoredEntry(
        row.getLong("position"),
        row.getString("source_id"),
        new JournalAdjustment.Posted(entry, row.getInt("revision")),
        new CurrencyCode(row.getString("currency")),
        row.getString("customer_id"),
        row.getString("invoice_number"));
  }

  /** One that is yet to get its position. */
  static StoredEntry of(JournalSource source, JournalAdjustment.Posted posted) {
    JournalSource.Billed invoice = source.invoice();
    return new StoredEntry(
        0,
        source.id(),
        posted,
        source.currency(),
        source.customerId(),
        invoice == null ? null : invoice.number());
  }

  public JournalEntry entry() {
    return posted.entry();
  }

  String amountsJson() {
    ObjectNode amounts = Json.object(null);
    entry().amounts().forEach((account, atoms) -> amounts.put(account.name(), atoms));
    return Json.write(amounts);
  }
}
