package dev.dunlin.report.journal;

import dev.dunlin.platform.json.Json;
import java.time.Instant;
import java.util.Map;

/**
 * One balanced entry.
 *
 * @param key names it among its source's entries
 * @param objectId the invoice, charge, refund, credit note or dispute that it is about
 * @param amounts debits are positive
 */
public record JournalEntry(
    String key, EntryKind kind, Instant at, String objectId, Map<LedgerAccount, Long> amounts) {
  static String key(EntryKind kind, String objectId) {
    return objectId + ":" + Json.name(kind);
  }
}
