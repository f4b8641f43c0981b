package dev.dunlin.checkout;

import static dev.dunlin.checkout.SampleOrders.USD;
import static dev.dunlin.checkout.SampleOrders.request;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.dunlin.catalog.BillablePrice;
import dev.dunlin.catalog.BillablePrices;
import dev.dunlin.invoice.line.InvoiceLine;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.platform.Refusal;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CartTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          # items                                        | request             | mode         | currency
          price_id=once                                  |                     | PAYMENT      | USD
          price_id=euro                                  | mode=payment        | PAYMENT      | EUR
          amount_atom=500 description=Tip                | currency=EUR        | PAYMENT      | EUR
          amount_atom=500 description=Tip, price_id=once |                     | PAYMENT      | USD
          price_id=once, price_id=monthly                | trial_period_days=7 | SUBSCRIPTION | USD
          price_id=monthly, price_id=once                | cap_amount_atom=900 | SUBSCRIPTION | USD
          """)
  void thePricesDecideTheModeAndTheCurrency(
      String items, @Nullable String fields, CheckoutMode mode, CurrencyCode currency) {
    assertThat(cart(items, fields))
        .extracting(Cart::mode, Cart::currency)
        .containsExactly(mode, currency);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          # items                                         | request             | refusal
          price_id=once amount_atom=5                     |                     | line_items[0].price_id cannot be combined with amount_atom or description.
          price_id=once, quantity=2                       |                     | line_items[1].price_id or amount_atom is required.
          amount_atom=5                                   | currency=USD        | line_items[0].description is required.
          amount_atom=5 description=Tip                   |                     | currency is required.
          price_id=once, price_id=euro                    |                     | line_items[1].price_id has the currency EUR, but the session is in USD.
          price_id=once                                   | currency=EUR        | line_items[0].price_id has the currency USD, but the session is in EUR.
          price_id=old, quantity=2                        |                     | line_items[0].price_id is archived.
          price_id=monthly                                | mode=payment        | mode must agree with the prices, which make it subscription.
          price_id=once                                   | trial_period_days=7 | trial_period_days needs a recurring price.
          price_id=once                                   | cap_amount_atom=900 | mandate needs a recurring price.
          price_id=monthly, amount_atom=5 description=Tip |                     | line_items[1].amount_atom is for one-time payments; a subscription's items need prices.
          """)
  void theFirstFaultIsRefused(String items, @Nullable String fields, String refusal) {
    assertThatThrownBy(() -> cart(items, fields)).isInstanceOf(Refusal.class).hasMessage(refusal);
  }

  @Test
  void aPaymentsLinesAreAtListPrice() {
    Cart cart =
        cart(
            "price_id=once quantity=3, amount_atom=250 description=Tip quantity=2, price_id=once",
            null);

    assertThat(
            cart.lines(new BillablePrices(Map.of("once", new BillablePrice("once", "Book", 1200)))))
        .extracting(InvoiceLine::description, InvoiceLine::quantity, InvoiceLine::amountAtom)
        .containsExactly(
            tuple("Book", 3L, 3600L), tuple("Tip", 2L, 500L), tuple("Book", 1L, 1200L));
  }

  private static Cart cart(String items, @Nullable String fields) {
    return Cart.of(
        request(items, fields),
        (priceId, param) ->
            switch (priceId) {
              case "once" -> new Cart.PriceTerms(USD, false);
              case "monthly" -> new Cart.PriceTerms(USD, true);
              case "euro" -> new Cart.PriceTerms(new CurrencyCode("EUR"), false);
              default -> throw Refusal.invalid(param, "is archived");
            });
  }
}
