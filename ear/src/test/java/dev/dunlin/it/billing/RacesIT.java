package dev.dunlin.it.billing;

import static dev.dunlin.it.Fields.table;
import static dev.dunlin.it.Sandbox.utc;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.cli.client.ApiResponse;
import dev.dunlin.it.Sandbox;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RacesIT extends BillingFixture {
  @Test
  void eightRunsOverAHundredSubscriptionsBillEachOnce() throws Exception {
    Sandbox shop = shop("2027-04-01");
    String price = shop.monthlyPrice(1000);
    for (int i = 0; i < 20; i++) {
      String customer = shop.customer("tok_ok");
      IntStream.range(0, 5).forEach(n -> shop.subscribe(customer, price));
    }
    together(IntStream.range(0, 8).mapToObj(run -> advance(shop, "2027-05-02")).toList());
    shop.advanceTo("2027-05-02");
    assertThat(table(shop.api().list("/v1/invoices"), "subscription_id", "period_start"))
        .hasSize(200)
        .doesNotHaveDuplicates();
    assertThat(table(shop.api().list("/v1/charges"), "status"))
        .hasSize(200)
        .containsOnly("succeeded");
  }

  @Test
  void paymentsThatArriveAsARetryFallsDueMakeOneCharge() throws Exception {
    TestSubscription story = monthly("2027-04-01", 1000);
    story.payWith("tok_insufficient_funds");
    story.on("2027-05-01T01:59:59");
    story.payWith("tok_ok");
    Callable<ApiResponse> pay = () -> story.onInvoice(1, "/pay", "{}");
    assertThat(together(List.of(pay, pay, advance(story.shop(), "2027-05-01T02:00"))))
        .extracting(ApiResponse::status)
        .isSubsetOf(200, 409);
    story.on("2027-05-31");
    assertThat(story.charges()).filteredOn(charge -> charge.endsWith("succeeded")).hasSize(2);
    assertThat(story.shows("status")).isEqualTo("active");
  }

  @Test
  void itemsAddedTogetherAcrossTheRenewalAreEachBilledForMayOnce() throws Exception {
    TestSubscription story = monthly("2027-04-01", 1000);
    story.on("2027-04-30T23:59:59");
    List<Callable<ApiResponse>> calls = new ArrayList<>();
    for (int i = 1; i <= 6; i++) {
      String price = story.shop().monthlyPrice(100L * i);
      calls.add(
          () ->
              story.send(
                  "PATCH",
                  "/items",
                  "{'items':[{'price_id':'%s'}],'proration_behavior':'always_invoice'}",
                  price));
    }
    calls.add(advance(story.shop(), "2027-05-01"));
    assertThat(together(calls)).extracting(ApiResponse::status).containsOnly(200);
    story.on("2027-05-02");
    assertThat(story.shop().subscription(story.id()).required("items")).hasSize(7);
    assertThat(
            story.shop().invoices(story.id()).stream()
                .mapToLong(invoice -> invoice.required("paid_amount_atom").asLong())
                .sum())
        .isEqualTo(1000 + 1000 + 2100);
  }

  @Test
  void ofManyCancellationsOneRefunds() throws Exception {
    TestSubscription story = monthly("2027-04-01", 1000);
    Callable<ApiResponse> cancel = () -> story.send("POST", "/cancel", "{'refund_option':'full'}");
    assertThat(together(List.of(cancel, cancel, cancel, cancel)))
        .extracting(ApiResponse::status)
        .containsExactlyInAnyOrder(200, 409, 409, 409);
    assertThat(story.refunds()).containsExactly("1000 succeeded");
  }

  private static Callable<ApiResponse> advance(Sandbox shop, String time) {
    return () -> shop.api().send("POST", "/v1/test-clock/advance", Map.of("to", utc(time)));
  }
}
