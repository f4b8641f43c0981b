package dev.dunlin.bench.histories.step;

import dev.dunlin.bench.histories.shop.Gateway;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;

/** Cards are declined and replaced, and the gateway waits, loses answers and changes its mind. */
final class GatewaySteps {
  private GatewaySteps() {}

  static void decline(Stage stage, SplittableRandom random) {
    boolean isStolen = random.nextInt(6) == 0;
    if (stage.cards.set(isStolen ? Gateway.Card.STOLEN : Gateway.Card.DECLINED)) {
      stage.tell(isStolen ? "The card is stolen" : "The card has no funds from now on");
    }
  }

  /** The shortest way into dunning, where so many features meet. */
  static void failRenewal(Stage stage, SplittableRandom random) {
    if (!stage.hasEnded()) {
      decline(stage, random);
      ClockSteps.passRenewal(stage, random);
    }
  }

  static void mendCard(Stage stage, SplittableRandom random) {
    if (random.nextBoolean() && stage.cards.set(Gateway.Card.WORKS)) {
      stage.tell("The card has funds");
    } else {
      stage.tell("Add a new card");
      stage.cards.add();
    }
  }

  static void planMishap(Stage stage, SplittableRandom random) {
    Gateway.Mishap mishap =
        Choices.oneOf(
            random,
            List.of(
                Gateway.Mishap.WAITS,
                Gateway.Mishap.WAITS_AND_CANNOT_BE_STOPPED,
                Gateway.Mishap.ANSWER_LOST));
    stage.shop.gateway.expect(mishap);
    stage.tell(
        "At the gateway, the next call: "
            + mishap.name().toLowerCase(Locale.ROOT).replace('_', ' '));
  }

  static void decideWaiting(Stage stage, SplittableRandom random) {
    Gateway.Status status =
        random.nextInt(3) == 0 ? Gateway.Status.FAILED : Gateway.Status.SUCCEEDED;
    stage.waiting().stream().findFirst().ifPresent(entry -> report(stage, entry, status));
  }

  /** A key that was cancelled stays refused, as the contract says. */
  static void takeDeclinedCharge(Stage stage, SplittableRandom random) {
    List<Gateway.Entry> declined =
        stage.shop.gateway.book().stream()
            .filter(entry -> entry.isCharge() && entry.status() == Gateway.Status.FAILED)
            .filter(entry -> entry.atoms() > 0 && entry.mishap() != Gateway.Mishap.WAITS)
            .filter(entry -> !stage.returnedCharges.contains(entry.key()))
            .toList();
    Choices.recent(random, declined)
        .ifPresent(
            entry -> {
              stage.lateCharges.add(entry.key());
              report(stage, entry, Gateway.Status.SUCCEEDED);
              stage.checkMoney();
            });
  }

  static void returnCharge(Stage stage, SplittableRandom random) {
    List<Gateway.Entry> taken =
        stage.shop.gateway.book().stream()
            .filter(entry -> entry.isCharge() && entry.status() == Gateway.Status.SUCCEEDED)
            .filter(entry -> !stage.returnedCharges.contains(entry.key()))
            .toList();
    Choices.recent(random, taken)
        .ifPresent(
            entry -> {
              stage.returnedCharges.add(entry.key());
              stage.tell("The bank returns " + entry);
              if (!stage.shop.returnCharge(entry)) {
                stage.note("… the operator gets that money again");
              }
              stage.checkMoney();
            });
  }

  /** The newest refund fails after all, and may then go through after all. */
  static void failRefund(Stage stage, SplittableRandom random) {
    stage.shop.gateway.book().stream()
        .filter(entry -> !entry.isCharge() && entry.status() == Gateway.Status.SUCCEEDED)
        .reduce((earlier, later) -> later)
        .ifPresent(
            entry -> {
              report(stage, entry, Gateway.Status.FAILED);
              if (random.nextBoolean()) {
                report(stage, entry, Gateway.Status.SUCCEEDED);
              }
              stage.checkMoney();
            });
  }

  static void report(Stage stage, Gateway.Entry entry, Gateway.Status status) {
    stage.tell("The gateway says that " + entry + " has " + status);
    stage.shop.report(entry, status);
  }
}
