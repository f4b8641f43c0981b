package dev.dunlin.it.hosted;

import static dev.dunlin.it.Bodies.json;
import static dev.dunlin.it.Fields.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.cli.client.ApiClient;
import dev.dunlin.cli.client.ApiResponse;
import dev.dunlin.it.Database;
import dev.dunlin.it.Polling;
import dev.dunlin.it.RunsAlone;
import dev.dunlin.it.Sandbox;
import dev.dunlin.processor.stripe.fake.FakeStripe;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Requests that wait for another system hold no database connection meanwhile. */
@RunsAlone
class SlowOutsideIT extends HostedFixture {
  private static final int SHOPPERS = 12;

  private final FakeStripe stripe = new FakeStripe();
  private final HeldProxy slow = new HeldProxy(stripe.url());
  private final String processor =
      create(
          "processors",
          "{'kind':'stripe','url':'%s','api_key':'%s'}",
          slow.url(),
          FakeStripe.API_KEY);

  @AfterEach
  void stop() {
    slow.close();
    stripe.close();
  }

  @Test
  void shoppersWaitForStripesPage() {
    String price = monthly("Team", 4900);
    List<CompletableFuture<Tab>> shoppers =
        Stream.generate(
                () -> tab(text(checkout(price, ",'customer_id':'%s'", newCustomer()), "url")))
            .limit(SHOPPERS)
            .map(page -> inBackground(() -> page.press("Subscribe")))
            .toList();

    assertNothingIsHeldBy(SHOPPERS);

    assertThat(shoppers)
        .map(shopper -> location(shopper.join().answer()))
        .doesNotHaveDuplicates()
        .allMatch(page -> page.startsWith("https://checkout.example.com/"));
    assertThat(slow.requests()).isEqualTo(SHOPPERS);
  }

  @Test
  void twoRequestsWithOneIdempotencyKeyWaitForStripeAndSaveOneCard() {
    ApiClient keyed = api.withHeader("Idempotency-Key", "once");
    Map<String, String> body = card(newCustomer());
    Supplier<ApiResponse> attach = () -> keyed.send("POST", "/v1/payment-methods", body);
    List<CompletableFuture<ApiResponse>> twins =
        List.of(inBackground(attach), inBackground(attach));

    assertNothingIsHeldBy(2);

    assertThat(twins).map(twin -> twin.join().status()).contains(201).isSubsetOf(201, 409);
    int calls = slow.requests();
    ApiResponse again = attach.get();
    assertThat(again.headers().firstValue("Idempotent-Replayed")).hasValue("true");
    assertThat(slow.requests()).isEqualTo(calls);
    assertThat(api.list("/v1/payment-methods"))
        .map(method -> text(method, "id"))
        .containsExactly(text(again.json(), "id"));
  }

  @Test
  void stripeHearsNothingOfARequestForAMissingCustomer() {
    slow.release();
    String deleted = newCustomer();
    api.delete("/v1/customers/" + deleted);

    ApiResponse refused = api.send("POST", "/v1/payment-methods", card(deleted));

    assertThat(text(refused.json(), "error.code", "error.param"))
        .isEqualTo("resource_missing customer_id");
    assertThat(slow.requests()).isZero();
  }

  @Test
  void aDryRunWaitsForStripesList() {
    stripe.plans().customer("Alpha Ltd", "a@example.com");
    CompletableFuture<ApiResponse> dryRun =
        inBackground(
            () ->
                api.send(
                    "POST",
                    "/v1/imports?kind=customers&source=stripe&dry_run=true&processor_id="
                        + processor,
                    ""));

    assertNothingIsHeldBy(1);

    assertThat(text(dryRun.join().json(), "created_count", "row_count")).isEqualTo("1 1");
    assertThat(api.list("/v1/customers")).isEmpty();
  }

  @Test
  void fourDestinationsAreCheckedAtOnce() {
    Object bus =
        json(
            "{'eventbridge':{'region':'eu-west-1','event_bus':'billing','endpoint_url':'%s','access_key_id':'KEYOFTHETEST0000WXYZ','secret_access_key':'secret'}}",
            slow.url());
    Supplier<Integer> add = () -> api.send("POST", "/v1/webhook-endpoints", bus).status();
    List<CompletableFuture<Integer>> checks =
        Stream.generate(() -> inBackground(add)).limit(4).toList();
    slow.awaitRequests(4);

    assertThat(add.get()).isEqualTo(429);
    assertNothingIsHeldBy(4);

    assertThat(checks).map(CompletableFuture::join).containsOnly(400);
  }

  /** A lookup in the transaction would be stopped, and fail the request. */
  @Test
  void aUrlMayHaveANameThatMustBeLookedUp() {
    slow.release();
    String url = slow.url().replace("127.0.0.1", "localhost");
    String endpoint = create("webhook-endpoints", "{'url':'%s/a','status':'disabled'}", url);

    assertThat(
            text(api.patch("/v1/webhook-endpoints/" + endpoint, Map.of("url", url + "/b")), "url"))
        .isEqualTo(url + "/b");
    assertThat(
            text(
                api.patch(
                    "/v1/processors/" + processor,
                    Map.of("url", url, "api_key", FakeStripe.API_KEY)),
                "url"))
        .isEqualTo(url);
  }

  /** Looks while the calls wait, and then lets them go on. Timers open brief transactions too. */
  private void assertNothingIsHeldBy(int calls) {
    slow.awaitRequests(calls);
    Polling.atMost(Duration.ofSeconds(5))
        .until(
            () ->
                Database.of(deployed())
                    .run(
                        "select query from pg_stat_activity where state like 'idle in transaction%'"),
            List::isEmpty);
    Sandbox other = Sandbox.frozenAt(deployed(), "2027-04-01");
    String subscription = other.subscribe(other.customer("tok_ok"), other.monthlyPrice(1000));
    assertThat(text(other.subscription(subscription), "status")).isEqualTo("active");
    slow.release();
  }

  private String newCustomer() {
    return create("customers", "{'email':'ap@example.com'}");
  }

  private Map<String, String> card(String customer) {
    return Map.of(
        "customer_id", customer, "processor_id", processor, "token", stripe.customers().card("ok"));
  }

  private static <T> CompletableFuture<T> inBackground(Supplier<T> request) {
    return CompletableFuture.supplyAsync(request, task -> new Thread(task).start());
  }
}
