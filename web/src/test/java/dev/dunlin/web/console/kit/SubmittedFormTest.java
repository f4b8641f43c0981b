package dev.dunlin.web.console.kit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dunlin.platform.json.Binder;
import dev.dunlin.web.console.request.Parameters;
import java.time.ZoneId;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SubmittedFormTest {
  private static final ZoneId PARIS = ZoneId.of("Europe/Paris");

  @ParameterizedTest
  @CsvSource({
    "USD, 12.5, 1250",
    "USD, '1,234.56', 123456",
    "USD, -.05, -5",
    "JPY, 882, 882",
    "KWD, 1.5, 1500",
    "USDC, 0.000001, 1",
    "USD, 90071992547409.91, 9007199254740991"
  })
  void amountsAreTypedInMajorUnits(String currency, String typed, long atoms) {
    assertThat(amount(currency, typed).newFields().fields().required("amount_atom").asLong())
        .isEqualTo(atoms);
  }

  @ParameterizedTest
  @CsvSource({
    "USD, '12,50'",
    "KWD, '0,500'",
    "USD, 1.005",
    "JPY, 1.5",
    "USD, 1e3",
    "USD, $5",
    "USD, 90071992547409.92"
  })
  void anAmountIsNeverGuessedOrRounded(String currency, String typed) {
    assertThatThrownBy(() -> amount(currency, typed)).hasMessageStartingWith("amount_atom ");
  }

  @Test
  void namesNestAndOnlyFilledFieldsThatApplyAreBound() {
    Form form =
        Form.titled("")
            .fixed("customer_id", "c")
            .text("items[0].price_id", "")
            .text("items[1].price_id", "")
            .text("address.city", "")
            .text("_mode", "")
            .time("trial_end", "")
            .onlyIf("_mode", "trial")
            .text("coupon_id", "")
            .onlyIf("_mode", "coupon");
    String typed =
        "items[0].price_id=p&items[1].price_id=&address.city=+Lyon&_mode=trial&trial_end=2027-07-01T00:00&coupon_id=x&customer_id=other&more=1";

    assertThat(submitted(form, typed).newFields().fields())
        .hasToString(
            "{\"items\":[{\"price_id\":\"p\"}],\"address\":{\"city\":\"Lyon\"},\"trial_end\":\"2027-06-30T22:00:00Z\",\"customer_id\":\"c\"}");
  }

  @Test
  void aPatchHasOnlyWhatChangedAndNamesWhatWasRemoved() {
    Form form =
        Form.titled("")
            .from(
                Map.of(
                    "name",
                    "A",
                    "email",
                    "a@example.com",
                    "at",
                    "2027-10-31T01:30:00Z",
                    "metadata",
                    Map.of("gone", 1)))
            .text("name", "")
            .text("email", "")
            .secret("secret", "")
            // The second 02:30 of that night, which must not become the first.
            .time("at", "")
            .json("metadata", "");

    assertThat(
            submitted(form, "name=A&email=&secret=&at=2027-10-31T02:30&metadata={\"new\":2}")
                .changedFields()
                .fields())
        .hasToString("{\"email\":null,\"metadata\":{\"new\":2,\"gone\":null}}");
  }

  @Test
  void inputThatChangedSinceItsPreviewIsPreviewedAgain() {
    Form form = Form.titled("").text("amount", "").preview(input -> "");
    String previewed =
        "&_previewed=" + FormState.posted(form, Parameters.parse("amount=1"), "").fingerprint();

    assertThat(Stream.of("amount=1", "amount=1" + previewed, "amount=2" + previewed))
        .map(typed -> FormState.posted(form, Parameters.parse(typed), "").needsPreview())
        .containsExactly(true, false, true);
  }

  private static SubmittedForm amount(String currency, String typed) {
    return submitted(
        Form.titled("").text("currency", "").money("amount_atom", "", "currency"),
        "currency=" + currency + "&amount_atom=" + Parameters.encode(typed));
  }

  private static SubmittedForm submitted(Form form, String typed) {
    return new SubmittedForm(
        form, Parameters.parse(typed), PARIS, new Binder(), name -> Optional.empty());
  }
}
