package dev.dunlin.cli.sample;

import dev.dunlin.cli.client.Account;
import dev.dunlin.cli.client.ApiClient;
import dev.dunlin.cli.client.TestClock;
import dev.dunlin.cli.sample.Company.Plan;
import dev.dunlin.cli.sample.Company.Story;
import java.io.IOException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Four months of a small software business, on the test clock of an account of its own. */
public final class SampleBusiness {
  private static final int MONTHS = 4;
  private static final int TRIAL_DAYS = 14;
  private static final String GOOD_CARD = "tok_ok";

  private record Subscriber(Story story, String customerId, String subscriptionId) {}

  private final Account account;
  private final ApiClient api;
  private final TestClock clock;
  private final ZonedDateTime opening;
  private final Map<Plan, String> prices = new EnumMap<>(Plan.class);
  private final List<Subscriber> subscribers = new ArrayList<>();

  private SampleBusiness(Account account, ApiClient api, ZonedDateTime opening) {
    this.account = account;
    this.api = api;
    this.clock = new TestClock(api);
    this.opening = opening;
  }

  /** Creates the account, with its clock some months before {@code now}. */
  public static SampleBusiness open(ApiClient operator, Instant now) {
    ZonedDateTime opening =
        now.truncatedTo(ChronoUnit.DAYS).atZone(ZoneOffset.UTC).minusMonths(MONTHS);
    Account account =
        Account.create(
            operator,
            Map.of("name", "Sample business", "frozen_time", opening.toInstant().toString()));
    return new SampleBusiness(account, operator.withKey(account.apiKey()), opening);
  }

  public Account account() {
    return account;
  }

  public void play() throws IOException, InterruptedException {
    System.out.printf("Playing %d months of a sample business (--no-sample skips this)%n", MONTHS);
    try (SampleWebhooks webhooks = new SampleWebhooks(api)) {
      createCatalog();
      Company.all().forEach(this::signUp);

      advanceTo(opening.plusMonths(1).plusDays(20));
      changeCards(Story.IS_DECLINED_AND_RECOVERS, "tok_insufficient_funds");
      changeCards(Story.IS_DECLINED_FOR_GOOD, "tok_insufficient_funds");

      advanceTo(opening.plusMonths(2).plusDays(2));
      changeCards(Story.IS_DECLINED_AND_RECOVERS, GOOD_CARD + ":replacement");
      for (Subscriber leaving : subscribersWho(Story.CANCELS)) {
        api.patch(
            "/v1/subscriptions/" + leaving.subscriptionId(), Map.of("cancel_at_period_end", true));
      }

      // Short of the next renewals, which would be left as drafts.
      advanceTo(opening.plusMonths(MONTHS).minusHours(1));
      SampleReport.count(api).lines().forEach(line -> System.out.println("  " + line));
      System.out.println("  " + webhooks.awaitAndDescribe());
    }
  }

  private void createCatalog() {
    for (Plan plan : Plan.values()) {
      String product = api.create("/v1/products", Map.of("name", plan.title));
      Map<String, Object> price =
          Map.of(
              "product_id",
              product,
              "currency",
              "USD",
              "unit_amount_atom",
              plan.cents,
              "billing_interval",
              "month");
      prices.put(plan, api.create("/v1/prices", price));
    }
  }

  private void signUp(Company company) {
    String customer =
        api.create("/v1/customers", Map.of("name", company.name(), "email", company.email()));
    useCard(customer, GOOD_CARD);
    Map<String, Object> subscription = new HashMap<>();
    subscription.put("customer_id", customer);
    subscription.put(
        "items",
        List.of(Map.of("price_id", prices.get(company.plan()), "quantity", company.seats())));
    if (company.story() == Story.TRIES_FIRST) {
      subscription.put("trial_end", opening.plusDays(TRIAL_DAYS).toInstant().toString());
    }
    subscribers.add(
        new Subscriber(company.story(), customer, api.create("/v1/subscriptions", subscription)));
  }

  private void changeCards(Story story, String token) {
    subscribersWho(story).forEach(subscriber -> useCard(subscriber.customerId(), token));
  }

  private void useCard(String customer, String token) {
    api.post(
        "/v1/payment-methods",
        Map.of("customer_id", customer, "token", token, "make_default", true));
  }

  private List<Subscriber> subscribersWho(Story story) {
    return subscribers.stream().filter(subscriber -> subscriber.story() == story).toList();
  }

  private void advanceTo(ZonedDateTime time) throws InterruptedException {
    clock.advanceTo(time.toInstant());
  }
}
