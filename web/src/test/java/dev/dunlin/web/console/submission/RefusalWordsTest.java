package dev.dunlin.web.console.submission;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.platform.Refusal;
import dev.dunlin.web.console.kit.Form;
import dev.dunlin.web.console.request.Parameters;
import java.time.ZoneId;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RefusalWordsTest {
  private final RefusalWords words =
      new RefusalWords(
          Form.titled("")
              .text("currency", "Currency")
              .money("amount_atom", "Amount", "currency")
              .time("trial_end", "Trial ends")
              .text("code", "Code")
              .radios("how", "How", Form.options("out_of_band", "Elsewhere: by hand"))
              .file("file", "File"),
          Parameters.parse("currency=USD&code=spring_sale"),
          ZoneId.of("Europe/Paris"),
          id -> "INV-7");

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          amount_atom | must be at most 5000                     | Amount must be at most $50.00 USD.
          amount_atom | must be greater than or equal to 1       | Amount must be at least $0.01 USD.
          code        | must be less than or equal to 365        | Code must be at most 365.
          amount_atom | has 250 lines                            | Amount has 250 lines.
          invoice_id  | has nothing left to credit               | The invoice has nothing left to credit.
          trial_end   | must be after 2027-07-01T22:30:00Z       | Trial ends must be after 2 Jul 2027, 00:30.
          code        | cannot be combined with trial_end        | Code cannot be combined with “Trial ends”.
          code        | needs out_of_band or tax_rate_ids        | Code needs “Elsewhere” or tax rates.
          code        | is on in_0123456789abcdefghjkmnpqrst     | Code is on INV-7.
          code        | goes past 9007199254740991 atoms         | Code goes past the largest possible amount.
          code        | spring_sale is not tok_ok or a.was_paid  | Code spring_sale is not tok_ok or a.was_paid.
          file        | has no unit_amount column                | File has no unit_amount column.
          """)
  void namesTimesAndIdsAreWordedAndTypedTextIsNot(String param, String problem, String shown) {
    assertThat(words.of(Refusal.invalid(param, problem))).isEqualTo(shown);
  }

  @Test
  void onlyNumbersThatAreDeclaredAsAmountsBecomeMoney() {
    Refusal refusal = Refusal.invalidAmount("lines", "come to %s on 2 invoices", 2700);

    assertThat(refusal).hasMessage("lines come to 2700 on 2 invoices.");
    assertThat(words.of(refusal)).isEqualTo("The lines come to $27.00 USD on 2 invoices.");
    assertThat(words.of(refusal.movedTo("amount_atom"))).startsWith("Amount come to $27.00 USD");
  }
}
