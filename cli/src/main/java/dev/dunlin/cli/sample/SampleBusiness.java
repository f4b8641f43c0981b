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
import java.util.TreeMap;

/** Four months of a small software business, on the test clock of an account of its own. */
public final class SampleBusiness {
  private static final int MONTHS = 4;
  private static final int TRIAL_DAYS = 14;
  private static final String GOOD_CARD = "tok_ok";
  private static final String EMPTY_CARD = "tok_insufficient_funds";

  private final Account account;
  private final ApiClient api;
  private final TestClock clock;
  private final ZonedDateTime opening;
  private final Map<Plan, String> prices = new EnumMap<>(Plan.class);
  private final TreeMap<Integer, List<Runnable>> agenda = new TreeMap<>();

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
      Company.all().forEach(company -> plan(company, 0, () -> signUp(company)));
      for (var day = agenda.pollFirstEntry(); day != null; day = agenda.pollFirstEntry()) {
        advanceTo(opening.plusDays(day.getKey()));
        day.getValue().forEach(Runnable::run);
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
      subscription.put(
          "trial_end",
          opening.plusDays((long) company.joinsOnDay() + TRIAL_DAYS).toInstant().toString());
    }
    planStory(
        company, customer, "/v1/subscriptions/" + api.create("/v1/subscriptions", subscription));
  }

  private void planStory(Company company, String customer, String subscription) {
    switch (company.story()) {
      case PAYS, TRIES_FIRST -> {}
      case IS_DECLINED_AND_RECOVERS -> {
        plan(company, 44, () -> useCard(customer, EMPTY_CARD));
        plan(company, 66, () -> useCard(customer, GOOD_CARD + ":replacement"));
      }
      case IS_DECLINED_FOR_GOOD -> plan(company, 44, () -> useCard(customer, EMPTY_CARD));
      case IS_BEING_RETRIED -> plan(company, 22, () -> useCard(customer, EMPTY_CARD));
      case ADDS_SEATS -> plan(company, 44, () -> setSeats(subscription, company.seats() + 3));
      case DROPS_SEATS -> plan(company, 77, () -> setSeats(subscription, company.seats() - 1));
      case CANCELS ->
          plan(company, 44, () -> api.patch(subscription, Map.of("cancel_at_period_end", true)));
    }
  }

  private void plan(Company company, int daysAfterJoining, Runnable step) {
    agenda
        .computeIfAbsent(company.joinsOnDay() + daysAfterJoining, day -> new ArrayList<>())
        .add(step);
  }

  private void setSeats(String subscription, int seats) {
    String item = api.get(subscription).requiredAt("/items/0/id").asString();
    api.patch(
        subscription + "/items", Map.of("items", List.of(Map.of("id", item, "quantity", seats))));
  }

  private void useCard(String customer, String token) {
    api.post(
        "/v1/payment-methods",
        Map.of("customer_id", customer, "token", token, "make_default", true));
  }

  private void advanceTo(ZonedDateTime time) throws InterruptedException {
    clock.advanceTo(time.toInstant());
  }
}
