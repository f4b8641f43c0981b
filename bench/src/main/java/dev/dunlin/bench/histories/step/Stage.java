package dev.dunlin.bench.histories.step;

import static dev.dunlin.bench.histories.shop.Fields.each;
import static dev.dunlin.bench.histories.shop.Fields.is;
import static dev.dunlin.bench.histories.shop.Fields.text;
import static dev.dunlin.bench.histories.shop.Fields.textOrNull;
import static java.util.Objects.requireNonNullElse;

import dev.dunlin.bench.histories.law.DocumentLaw;
import dev.dunlin.bench.histories.law.HoldingLaw;
import dev.dunlin.bench.histories.law.MoneyLaw;
import dev.dunlin.bench.histories.law.PreviewLaw;
import dev.dunlin.bench.histories.law.Records;
import dev.dunlin.bench.histories.law.RevenueLaw;
import dev.dunlin.bench.histories.law.Violation;
import dev.dunlin.bench.histories.model.Item;
import dev.dunlin.bench.histories.model.Model;
import dev.dunlin.bench.histories.model.Plan;
import dev.dunlin.bench.histories.model.Price;
import dev.dunlin.bench.histories.shop.Gateway;
import dev.dunlin.bench.histories.shop.Shop;
import dev.dunlin.cli.client.ApiResponse;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** What the steps of one history share: the shop, the model, and the story so far. */
public final class Stage {
  private static final Set<Integer> REFUSALS = Set.of(400, 402, 409);

  final Shop shop;
  final Model model;
  final Cards cards;
  final Coupons coupons;
  final String subscription;
  final Set<String> lateCharges = new HashSet<>();
  final Set<String> returnedCharges = new HashSet<>();
  final Set<String> lapsedChanges = new HashSet<>();
  long calls;
  private final List<String> story;
  private final List<JsonNode> unread = new ArrayList<>();
  private final RevenueLaw revenue = new RevenueLaw();
  private int accepted;
  private Instant lastNoted = Instant.MIN;

  /** Signs the customer up for ten seats. */
  public Stage(Shop shop, Instant start, int trialDays, List<String> story) {
    this.shop = shop;
    this.story = story;
    Plan plan = Plan.of(List.of(new Item(Price.BASIC, 10)));
    model = new Model(plan, start, start.plus(Duration.ofDays(trialDays)));
    cards = new Cards(shop);
    coupons = new Coupons(shop);
    Map<String, Object> fields =
        new HashMap<>(Map.of("customer_id", shop.customer, "items", shop.catalog.itemsOf(plan)));
    if (trialDays > 0) {
      fields.put("trial_period_days", trialDays);
    }
    subscription = shop.api.create("/v1/subscriptions", fields);
    shop.readFeed();
    tell("Sign up for " + plan + (trialDays > 0 ? ", with a trial of " + trialDays + " days" : ""));
    endMinute();
  }

  /** Returns whether anything was done, as a step may not apply, or may be refused. */
  public boolean play(StepKind kind, long seed) {
    int before = accepted;
    kind.play(this, new SplittableRandom(seed));
    endMinute();
    return accepted > before;
  }

  /** Each step gets a minute of its own, by the end of which Dunlin has done all that it caused. */
  private void endMinute() {
    if (model.now().equals(lastNoted)) {
      jumpTo(model.now().plusSeconds(60));
    }
  }

  /** Moves the clock, and checks the laws that hold at all times. */
  void jumpTo(Instant target) {
    shop.reportLostAnswers();
    do {
      shop.advanceTo(target);
    } while (shop.reportLostAnswers());
    readNews();
    News.tell(this, List.copyOf(unread));
    unread.clear();
    model.passTo(target);
    HoldingLaw.check(model, current(), shop.catalog);
    cards.checkCharges();
    revenue.check(model, each(shop.api.get("/v1/reports/mrr"), "data"), coupons.percentsOff(model));
  }

  /** Checks the laws of money, which hold whenever nothing waits at the gateway. */
  void checkMoney() {
    shop.reportLostAnswers();
    if (waiting().isEmpty()) {
      jumpTo(model.now());
    }
    if (waiting().isEmpty()) {
      Records records = Records.of(shop);
      DocumentLaw.check(records);
      MoneyLaw.check(records, shop.gateway, lateCharges);
      model.period().ifPresent(period -> MoneyLaw.checkPeriod(period, records));
    }
  }

  /** Empty if Dunlin refuses, which the story then says. Anything but a refusal is a failure. */
  Optional<JsonNode> ask(String what, String method, String path, @Nullable Object body) {
    ApiResponse answer = shop.api.send(method, path, body);
    if (answer.succeeded()) {
      tell(what);
      return Optional.of(answer.json());
    }
    String code = requireNonNullElse(textOrNull(answer.json(), "/error/code"), "");
    note(what + " (refused with " + answer.status() + " " + code + ")");
    Violation.require(
        REFUSALS.contains(answer.status()), "Each request is answered", "%s", answer.body());
    Violation.require(!code.equals("terms_changed"), PreviewLaw.LAW, "the terms changed");
    Optional.ofNullable(textOrNull(answer.json(), "/error/data/invoice_id"))
        .filter(invoice -> answer.status() == 402 && !path.endsWith("/pay"))
        .ifPresent(lapsedChanges::add);
    return Optional.empty();
  }

  /** As {@link #ask}, for a route of the subscription. */
  Optional<JsonNode> change(String what, String method, String route, @Nullable Object body) {
    return ask(what, method, path() + route, body);
  }

  /** As {@link #change}, but previews the change first, and holds Dunlin to the preview. */
  Optional<JsonNode> previewAndChange(
      String what, String method, String route, Map<String, ?> body) {
    Map<String, Object> asPreview = new HashMap<>(body);
    asPreview.put("is_preview", true);
    ApiResponse preview = shop.api.send(method, path() + route, asPreview);
    Map<String, Object> confirmed = new HashMap<>(body);
    if (preview.succeeded()) {
      confirmed.put("fingerprint", text(preview.json(), "fingerprint"));
    }
    Optional<JsonNode> done = change(what, method, route, confirmed);
    if (done.isPresent()) {
      Violation.require(preview.succeeded(), PreviewLaw.LAW, "it failed: %s", preview.body());
      PreviewLaw.checkChange(preview.json(), done.get(), readNews());
      if (shop.invoices().stream()
          .allMatch(invoice -> is(invoice, "status", "paid", "void", "draft"))) {
        PreviewLaw.checkUpcoming(preview.json(), shop.api.send("GET", path() + "/preview", null));
      }
    }
    return done;
  }

  /** A change whose charge is in flight applies once its invoice is paid. */
  void applyOncePaid(JsonNode changed, Runnable apply) {
    String invoice = textOrNull(changed, "/pending_change/invoice_id");
    if (invoice == null) {
      apply.run();
    } else {
      lapsedChanges.add(invoice);
      model.hold(
          invoice,
          () -> {
            lapsedChanges.remove(invoice);
            apply.run();
          });
    }
  }

  /** Adds something that was done to the story. */
  void tell(String what) {
    accepted++;
    note(what);
  }

  void note(String what) {
    lastNoted = model.now();
    story.add(model.now().toString().replace('T', ' ').replace("Z", "  ") + what);
  }

  List<Gateway.Entry> waiting() {
    return shop.gateway.book().stream()
        .filter(entry -> entry.status() == Gateway.Status.PENDING)
        .toList();
  }

  JsonNode current() {
    return shop.api.get(path());
  }

  String path() {
    return "/v1/subscriptions/" + subscription;
  }

  public boolean hasEnded() {
    return model.state() == Model.State.ENDED;
  }

  private List<JsonNode> readNews() {
    List<JsonNode> news = shop.readFeed();
    unread.addAll(news);
    return news;
  }
}
