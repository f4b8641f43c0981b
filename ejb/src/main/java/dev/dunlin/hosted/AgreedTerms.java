package dev.dunlin.hosted;

import dev.dunlin.payment.method.CardSaved;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.Sql;
import dev.dunlin.platform.json.Json;
import dev.dunlin.platform.link.SignedLink;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import org.jspecify.annotations.Nullable;

/**
 * Keeps what a page had named while its customer enters a card at the processor, so that the card
 * is charged for that or not at all.
 */
@ApplicationScoped
public class AgreedTerms {
  @Inject Sql sql;
  @Inject CurrentAccount account;

  void keep(String reference, @Nullable Record terms) {
    sql.update(
        "update card_setup set terms = ? where account_id = ? and reference = ?",
        Json.writeNullable(terms),
        account.id(),
        reference);
  }

  /** Null if the page named no charge, or was opened by an earlier release. */
  public <T extends Record> @Nullable T of(String reference, Class<T> type) {
    return sql.first(
            "select terms from card_setup where account_id = ? and reference = ? and terms is not null",
            row -> Json.read(row.getString(1), type),
            account.id(),
            reference)
        .orElse(null);
  }

  /** Reads the terms and forgets them. The page that the customer comes back to waits for that. */
  public <T extends Record> @Nullable T take(CardSaved saved, Class<T> type) {
    T terms = of(saved.reference(), type);
    keep(saved.reference(), null);
    return terms;
  }

  /** For a card that has not been saved yet. */
  public void withdraw(String reference) {
    sql.update(
        "update card_setup set terms_changed = true where account_id = ? and reference = ?",
        account.id(),
        reference);
  }

  public boolean wereWithdrawn(CardSaved saved) {
    return sql.first(
            "select terms_changed from card_setup where account_id = ? and reference = ?",
            row -> row.getBoolean(1),
            account.id(),
            saved.reference())
        .orElse(false);
  }

  /** Notes that the card was not charged, for the page that the customer comes back to. */
  public void markChanged(CardSaved saved) {
    sql.update(
        "update card_setup set terms_changed = true where account_id = ? and subject_id = ? and completed",
        account.id(),
        saved.subjectId());
  }

  /** Of the processor's page that was opened last from this link. */
  public boolean haveChanged(SignedLink from) {
    return sql.first(
            "select terms_changed from card_setup where account_id = ? and subject_id = ? order by opened_at desc limit 1",
            row -> row.getBoolean(1),
            account.id(),
            from.subjectId())
        .orElse(false);
  }
}
