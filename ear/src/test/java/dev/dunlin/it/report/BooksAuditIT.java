package dev.dunlin.it.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.it.Database;
import dev.dunlin.it.DunlinIT;
import dev.dunlin.it.Sandbox;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each of the audit's checks of the books can fail. */
class BooksAuditIT extends DunlinIT {
  private static Sandbox shop;

  @BeforeAll
  static void bill() {
    Books books = Books.openedOn(deployed(), "2027-04-01");
    shop = books.shop();
    String customer = shop.customer("tok_ok");
    shop.subscribe(customer, shop.monthlyPrice(1000));
    books.invoice(customer, 700, "");
    shop.assertSound();
  }

  @ParameterizedTest(name = "{0}: {2} {3}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          debits_equal_credits       | journal_entry    | amounts = replace(amounts, '-700', '-701')   | amounts = replace(amounts, '-701', '-700')
          receivables_match_invoices | journal_entry    | amounts = replace(amounts, '700', '701')     | amounts = replace(amounts, '701', '700')
          receivables_match_invoices | invoice          | credited_due_atom = 1                        | credited_due_atom = 0
          books_match_sources        | journal_entry    | amounts = replace(amounts, 'CASH', 'VOIDS')  | amounts = replace(amounts, 'VOIDS', 'CASH')
          books_match_sources        | report_source    | tallies = replace(tallies, ':700', ':701')   | tallies = replace(tallies, ':701', ':700')
          mrr_matches_subscriptions  | subscription     | status = 'PAUSED'                            | status = 'ACTIVE'
          mrr_matches_subscriptions  | mrr_subscription | amount_atom = 999                            | amount_atom = 1000
          sums_match_books           | report_sum       | amount_atom = amount_atom + 1                | amount_atom = amount_atom - 1
          """)
  void aPlantedFaultIsFound(String invariant, String name, String fault, String repair) {
    Database database = Database.of(deployed());
    database.run("update " + name + " set " + fault + " where account_id = ?", shop.id());
    try {
      assertThat(
              deployed()
                  .operator()
                  .get("/v1/audit?account_id=" + shop.id())
                  .findValuesAsString("invariant"))
          .contains(invariant);
    } finally {
      database.run("update " + name + " set " + repair + " where account_id = ?", shop.id());
    }
    shop.assertSound();
  }
}
