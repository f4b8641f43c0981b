package dev.dunlin;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.platform.SecretBox;
import org.junit.jupiter.api.Test;

class SealedColumnTest {
  /** The tests on a database find a column by its name or its values. This finds its writer. */
  @Test
  void whatSealsIsKnownToStoreOnlyInListedColumns() {
    assertThat(
            EarClasses.ALL
                .get(SecretBox.class)
                .getMethod("seal", String.class, String.class)
                .getAccessesToSelf())
        .map(access -> access.getOriginOwner().getSimpleName())
        .as("Add the new column to SealedColumn.ALL, and then its writer here")
        .containsOnly(
            "ConsoleSessions",
            "ErasureWork",
            "IdempotencyRecords",
            "MasterKeys",
            "OpenIdServlet", // A cookie, which is in no column.
            "PaymentSecret",
            "Processor",
            "Rotation",
            "SealedSecrets",
            "Signatures",
            "StoredEmail",
            "WebhookEndpoint",
            "WebhookSource");
  }
}
