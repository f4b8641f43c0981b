package dev.dunlin.it.reconcile;

import static dev.dunlin.it.Fields.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.it.Database;
import dev.dunlin.it.DunlinIT;
import dev.dunlin.it.Sandbox;
import java.sql.Connection;
import java.sql.SQLException;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** Every invariant of the audit can fail. */
class AuditIT extends DunlinIT {
  private static Sandbox shop;

  /** Two paid invoices and a draft. */
  @BeforeAll
  static void bill() {
    shop = Sandbox.frozenAt(deployed(), "2027-04-01");
    shop.subscribe(shop.customer("tok_ok"), shop.monthlyPrice(1000));
    shop.advanceTo("2027-06-01T00:30");
    shop.assertSound();
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      periods_follow_on | invoice | update invoice set period_start = period_start + interval '1 second' where status = 'DRAFT' and
      subscription_is_scheduled | due_work | delete from due_work where subject_id like 'sub%' and
      charged_at_most_once | charge | update charge c set invoice_id = (select min(id) from invoice where account_id = c.account_id) where
      payments_match_charges | charge | update charge set amount_atom = amount_atom + 1 where
      lines_add_up | invoice | update invoice set total_atom = total_atom + 1 where status = 'DRAFT' and
      numbers_are_gapless | invoice | update invoice set sequence_number = 3 where sequence_number = 2 and
      counter_matches_invoices | invoice_counter | update invoice_counter set last_number = last_number + 1 where
      refunds_match_charge | charge | update charge set refunded_atom = 1 where
      balances_match_invoices | customer | update customer set balances = '{"USD":1}' where
      allocations_match_invoice | invoice | update invoice set allocations = null where
      money_is_conserved | charge | update charge set amount_atom = amount_atom + 300 where
      changes_have_events | event | delete from event where type = 'invoice.paid' and
      deliveries_are_queued | delivery | insert into delivery select concat(id, 1), account_id, false, now(), id, type, 'whe' from event where
      accounts_are_apart | subscription | update subscription set items = regexp_replace(items, 'price_\\w{27}', 'price_other') where
      """)
  void aPlantedFaultIsFound(String invariant, String table, String fault) throws SQLException {
    try (Connection connection = Database.of(deployed()).begin()) {
      Database.run(
          connection,
          "create temporary table saved as select * from " + table + " where account_id = ?",
          shop.id());
      Database.run(connection, fault + " account_id = ?", shop.id());
      connection.commit();
      try {
        JsonNode audit = deployed().operator().get("/v1/audit?account_id=" + shop.id());

        assertThat(text(audit, "ok")).isEqualTo("false");
        assertThat(audit.findValuesAsString("invariant")).contains(invariant);
      } finally {
        Database.run(connection, "delete from " + table + " where account_id = ?", shop.id());
        Database.run(connection, "insert into " + table + " select * from saved");
        connection.commit();
      }
    }
    shop.assertSound();
  }
}
