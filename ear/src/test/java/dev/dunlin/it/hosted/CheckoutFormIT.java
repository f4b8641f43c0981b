package dev.dunlin.it.hosted;

import static dev.dunlin.it.Fields.table;
import static dev.dunlin.it.Fields.text;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Checkout keeps what was typed, and charges only what it has shown. */
class CheckoutFormIT extends HostedFixture {
  private static final String EMAIL = "ap@example.com";

  private final String plan = monthly("Team", 1000);

  @Test
  void applyingOrRemovingACodeKeepsWhatWasTyped() {
    code("SPRING", "'percent_off':20,'duration':'once'");
    Tab page =
        order(
            ",'allow_promotion_codes':true,'mandate':{'cap_amount_atom':9000,'budget_atom':9000}");

    Tab wrong = page.press("Apply", "code", "NONE", "email", "ap@", "cap", "25", "budget", "");
    Tab applied = wrong.press("Apply", "code", "SPRING");
    Tab removed = applied.press("Remove code");

    assertThat(wrong.text()).contains("This code is not known");
    assertThat(applied.text()).contains("Your code is applied", "pay $8.00 USD");
    assertThat(List.of(wrong, applied, removed))
        .map(tab -> tab.value("email") + "|" + tab.value("cap") + "|" + tab.value("budget"))
        .containsOnly("ap@|25|");
    removed.press("Subscribe", "email", EMAIL);
    assertThat(table(api.list("/v1/mandates"), "cap_amount_atom", "budget_atom"))
        .containsExactly("2500 null");
  }

  @Test
  void aCodeThatWasTypedButNotAppliedIsAppliedBeforeAnythingIsCharged() {
    code("SPRING", "'percent_off':20,'duration':'once'");
    Tab wrong =
        order(",'allow_promotion_codes':true").press("Subscribe", "email", EMAIL, "code", "NONE");
    assertThat(wrong.text()).contains("This code is not known");

    Tab applied = wrong.press("Subscribe", "code", "SPRING");
    assertThat(charges()).isEmpty();

    assertThat(applied.press("Subscribe and pay $8.00").text()).contains("Thank you");
    assertThat(charges()).containsExactly("succeeded 800");
  }

  @ParameterizedTest
  @CsvSource({"none, exempt, 10.00, 1000", "exempt, none, 12.00, 1200"})
  void aTotalThatHasMovedEitherWayIsShownBeforeItIsCharged(
      String from, String to, String shown, String charged) {
    String customer = create("customers", "{'tax_exempt':'%s'}", from);
    Tab page =
        order(
            ",'customer_id':'%s','tax_rate_ids':['%s'],'mandate':{'cap_amount_atom':9000}",
            customer, create("tax-rates", "{'name':'VAT','percent':20}"));
    api.patch("/v1/customers/" + customer, Map.of("tax_exempt", to));

    Tab changed = page.press("Subscribe", "cap", "33");

    assertThat(changed.text()).contains("The total has changed");
    assertThat(changed.value("cap")).isEqualTo("33");
    assertThat(charges()).isEmpty();
    changed.press("pay $" + shown);
    assertThat(charges()).containsExactly("succeeded " + charged);
  }

  @Test
  void aTabThatIsOutOfDateSaysSoAndKeepsWhatWasTyped() {
    code("SPRING", "'percent_off':20,'duration':'once'");
    Tab stale = order(",'allow_promotion_codes':true");
    Tab other = tab(stale.url()).press("Apply", "code", "SPRING");

    Tab told = stale.press("Subscribe", "email", EMAIL);

    assertThat(told.text()).contains("out of date", "pay $8.00 USD");
    assertThat(told.value("email")).isEqualTo(EMAIL);
    assertThat(charges()).isEmpty();
    told.press("Subscribe", "card", "tok_insufficient_funds");
    assertThat(other.press("Remove code").text())
        .contains("out of date", "lack of funds", "pay $8.00");
    tab(stale.url()).press("Subscribe");
    assertThat(stale.press("Cancel this order").text()).contains("out of date", "Thank you");
  }

  @Test
  void theEmailCanBeCorrectedAfterADecline() {
    Tab declined =
        order("").press("Subscribe", "email", "pa@example.com", "card", "tok_insufficient_funds");

    declined.press("Subscribe", "email", EMAIL, "card", "tok_ok");

    assertThat(table(api.list("/v1/customers"), "email")).containsExactly(EMAIL);
    assertThat(table(shop.events("checkout.session.completed"), "data.customer_email"))
        .containsExactly(EMAIL);
    assertThat(charges()).containsExactly("failed 1000", "succeeded 1000");
  }

  @ParameterizedTest
  @ValueSource(strings = {"price", "product", "tax rate"})
  void anOfferThatIsWithdrawnSaysSoAndOffersNoPayment(String withdrawn) {
    String tax = create("tax-rates", "{'name':'VAT','percent':20}");
    Tab page = order(",'tax_rate_ids':['%s'],'cancel_url':'https://example.com/cart'", tax);
    switch (withdrawn) {
      case "price" -> api.delete("/v1/prices/" + plan);
      case "product" ->
          api.delete("/v1/products/" + text(api.get("/v1/prices/" + plan), "product_id"));
      default -> api.patch("/v1/tax-rates/" + tax, Map.of("status", "inactive"));
    }

    for (Tab told : List.of(page.press("Subscribe", "email", EMAIL), tab(page.url()))) {
      assertThat(told.text())
          .contains("no longer for sale")
          .doesNotContainIgnoringCase("try again");
      assertThat(told.hasForm()).isFalse();
      assertThat(told.href("Back to")).isEqualTo("https://example.com/cart");
    }
    assertThat(api.list("/v1/customers")).isEmpty();
  }

  @Test
  void aLimitThatALaterRenewalWouldPassIsTakenOnlyAfterAWarning() {
    code("HALF", "'percent_off':50,'duration':'forever'");
    Tab warned =
        order(",'promotion_code':'HALF','mandate':{'cap_amount_atom':9000}")
            .press("Subscribe", "email", EMAIL, "cap", "6");

    assertThat(warned.text()).contains("a renewal costs about $10.00 USD");
    assertThat(charges()).isEmpty();
    assertThat(warned.press("Subscribe").text()).contains("Thank you");
    assertThat(table(api.list("/v1/mandates"), "cap_amount_atom")).containsExactly("600");
  }

  @Test
  void aCodeIsShownAsTheMerchantWroteIt() {
    code("Spring25", "'percent_off':25,'duration':'once'");

    Tab typed = order(",'allow_promotion_codes':true").press("Apply", "code", " sPRING25 ");
    Tab given = order(",'promotion_code':'spring25'");

    assertThat(List.of(typed, given))
        .allSatisfy(page -> assertThat(page.text()).contains("Code Spring25 is applied"));
    assertThat(table(api.list(SESSIONS), "promotion_code")).containsExactly("Spring25", "Spring25");
  }

  private Tab order(String more, Object... values) {
    return tab(text(checkout(plan, more, values), "url"));
  }
}
