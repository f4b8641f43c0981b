package dev.dunlin.platform.key;

import java.util.List;

/**
 * A column of values from {@code SecretBox}.
 *
 * @param owner the SQL for the owner that its values are sealed for
 */
record SealedColumn(String table, String column, String owner) {
  private static final String PAYMENT_SECRET_OWNER = "account_id || ' payment webhooks'";

  static final List<SealedColumn> ALL =
      List.of(
          new SealedColumn("processor", "sealed_settings", "id"),
          new SealedColumn("processor", "sealed_previous_secret", "id"),
          new SealedColumn("webhook_endpoint", "sealed_secret", "id"),
          new SealedColumn("webhook_endpoint", "sealed_previous_secret", "id"),
          new SealedColumn("webhook_endpoint", "sealed_headers", "id || ' headers'"),
          new SealedColumn("webhook_source", "sealed_settings", "id"),
          new SealedColumn("payment_webhook_secret", "sealed_secret", PAYMENT_SECRET_OWNER),
          new SealedColumn(
              "payment_webhook_secret", "sealed_previous_secret", PAYMENT_SECRET_OWNER),
          new SealedColumn("console_session", "sealed_flash", "id"),
          new SealedColumn("idempotency_record", "sealed_body", "owner"),
          new SealedColumn("email", "sealed_body", "id"),
          new SealedColumn("erasure", "sealed_traces", "customer_id"),
          new SealedColumn("master_key", "sealed_signing_keys", "id"),
          new SealedColumn("installation", "key_check", "'" + MasterKeys.KEY_CHECK + "'"));

  /**
   * A condition that takes a key's prefix. An endpoint with no secret of its own has empty text.
   */
  String isUnderAnotherKey() {
    return column + " <> '' and not starts_with(" + column + ", ?)";
  }

  String name() {
    return table + "." + column;
  }
}
