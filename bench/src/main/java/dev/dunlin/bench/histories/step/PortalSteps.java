package dev.dunlin.bench.histories.step;

import static dev.dunlin.bench.histories.shop.Fields.is;
import static dev.dunlin.bench.histories.shop.Fields.text;
import static dev.dunlin.bench.histories.shop.Fields.time;

import dev.dunlin.bench.histories.law.PreviewLaw;
import dev.dunlin.bench.histories.law.Violation;
import dev.dunlin.bench.histories.model.Item;
import dev.dunlin.bench.histories.model.Model;
import dev.dunlin.bench.histories.model.Period;
import dev.dunlin.bench.histories.model.Plan;
import dev.dunlin.bench.histories.model.Price;
import dev.dunlin.bench.histories.model.Product;
import dev.dunlin.bench.histories.shop.Portal;
import dev.dunlin.cli.client.ApiResponse;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;

/** The customer acts for themselves. An action that the portal does not offer does nothing. */
final class PortalSteps {
  private PortalSteps() {}

  static void changePlan(Stage stage, SplittableRandom random) {
    Model model = stage.model;
    Plan held = model.held();
    Price price = Choices.oneOf(random, List.of(Price.BASIC, Price.PRO, Price.PRO, Price.YEARLY));
    Plan wanted = held.with(Product.SEATS, new Item(price, held.seats().quantity()));
    String form = "price=" + stage.shop.catalog.idOf(price);
    if (!agree(stage, "change-plan", form, "In the portal, change to " + price)) {
      return;
    }
    Instant at = model.now();
    boolean inTrial = model.state() == Model.State.TRIALING;
    boolean isUpgrade =
        wanted.rate() >= held.rate() && price.interval.compareTo(held.interval()) >= 0;
    if (price.interval == held.interval() && (isUpgrade || inTrial)) {
      stage.applyOncePaid(
          stage.current(), () -> model.changeItem(Product.SEATS, wanted.seats(), at, true));
    } else if (isUpgrade && !inTrial) {
      stage.applyOncePaid(
          stage.current(), () -> model.changePlan(wanted, at, Period.Rest.GIVEN_BACK));
    } else {
      model.book(wanted);
    }
  }

  /** Takes back what is planned, or else pauses or cancels. */
  static void pauseOrCancel(Stage stage, SplittableRandom random) {
    Model model = stage.model;
    if (model.hasCancellation()) {
      if (agree(stage, "keep", "", "In the portal, undo the cancellation")) {
        model.planCancellation(null);
      }
    } else if (model.hasPause()) {
      if (model.state() == Model.State.PAUSED
          ? agree(stage, "resume", "", "In the portal, resume")
          : agree(stage, "unpause", "", "In the portal, call off the pause")) {
        model.resume(model.now(), false);
      }
    } else if (random.nextInt(4) > 0) {
      if (agree(stage, "pause", "periods=1", "In the portal, pause for a period")) {
        model.planPause(new Model.Pause(1, null));
      }
    } else {
      boolean atEnd = is(stage.current(), "status", "active", "trialing");
      if (agree(stage, "cancel", "", "In the portal, cancel")) {
        model.planCancellation(
            new Model.Cancellation(atEnd ? null : model.now(), Period.Rest.KEPT));
      }
    }
  }

  /** Reads the proposal and confirms it. The card must then be asked for just that amount. */
  private static boolean agree(Stage stage, String action, String form, String what) {
    Portal portal = new Portal(stage.shop, stage.subscription);
    answered(portal.home());
    ApiResponse proposal = answered(portal.post(action, form));
    Optional<String> fingerprint = Portal.fingerprint(proposal);
    if (fingerprint.isEmpty()) {
      return false;
    }
    long promised = Portal.chargedAtoms(proposal);
    int known = stage.shop.gateway.book().size();
    ApiResponse answer = answered(portal.post(action, form + "&fingerprint=" + fingerprint.get()));
    Violation.require(Portal.fingerprint(answer).isEmpty(), PreviewLaw.LAW, "the terms changed");
    stage.shop.gateway.book().stream()
        .skip(known)
        .forEach(
            charge ->
                Violation.requireEqual(PreviewLaw.LAW, "the charge", promised, charge.atoms()));
    if (!Portal.isDone(answer)) {
      stage.note(what + " (declined)");
      stage.shop.invoices().stream()
          .filter(invoice -> time(invoice, "created_at").equals(stage.model.now()))
          .forEach(invoice -> stage.lapsedChanges.add(text(invoice, "id")));
      return false;
    }
    stage.tell(promised == 0 ? what : what + ", for " + promised);
    return true;
  }

  private static ApiResponse answered(ApiResponse page) {
    Violation.require(
        page.status() < 500, "Each request is answered", "the portal gave a %d", page.status());
    return page;
  }
}
