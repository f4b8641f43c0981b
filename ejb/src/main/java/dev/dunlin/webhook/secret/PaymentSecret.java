package dev.dunlin.webhook.secret;

import dev.dunlin.platform.SecretBox;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.Sql;
import dev.dunlin.webhook.format.WebhookFormat;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Optional;

/** The account's one secret for the webhooks that go to a payment's own URL. */
@ApplicationScoped
public class PaymentSecret {
  private static final String SELECT = "select * from payment_webhook_secret where account_id = ?";

  @Inject Sql sql;
  @Inject SecretBox box;
  @Inject CurrentAccount account;

  public SecretView get() {
    return open().view();
  }

  public SecretView roll(RollSecret request) {
    SealedSecrets rolled =
        request.applyTo(
            stored(SELECT + " for update"), WebhookFormat.STANDARD.scheme(), box, owner());
    sql.update(
        "update payment_webhook_secret set sealed_secret = ?, sealed_previous_secret = ?, previous_secret_expires_at = ?::timestamptz where account_id = ?",
        rolled.current(),
        rolled.previous(),
        rolled.previousExpiresAt(),
        account.id());
    return rolled.open(box, owner()).view();
  }

  public SigningSecret open() {
    return stored(SELECT).open(box, owner());
  }

  /** It is made at its first use. */
  private SealedSecrets stored(String query) {
    return read(query)
        .or(
            () -> {
              sql.update(
                  "insert into payment_webhook_secret (account_id, sealed_secret) values (?, ?) on conflict do nothing",
                  account.id(),
                  box.seal(WebhookFormat.newSecret(), owner()));
              return read(query);
            })
        .orElseThrow();
  }

  private Optional<SealedSecrets> read(String query) {
    return sql.first(
        query,
        row ->
            new SealedSecrets(
                row.getString("sealed_secret"),
                row.getString("sealed_previous_secret"),
                Sql.timeOrNull(row, "previous_secret_expires_at")),
        account.id());
  }

  private String owner() {
    return account.id() + " payment webhooks";
  }
}
