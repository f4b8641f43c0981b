package dev.dunlin.bench.histories.step;

import static java.util.Objects.requireNonNull;

import dev.dunlin.bench.histories.law.Violation;
import dev.dunlin.bench.histories.shop.Gateway;
import dev.dunlin.bench.histories.shop.Shop;
import java.util.List;

/** The customer's cards, of which the newest is the default. */
final class Cards {
  private final Shop shop;
  private int count;
  private int entriesChecked;
  private boolean isStolen;

  Cards(Shop shop) {
    this.shop = shop;
    add();
  }

  void add() {
    count++;
    isStolen = false;
    shop.addCard(token());
  }

  /** Returns false for a card that is stolen, and stays so. */
  boolean set(Gateway.Card state) {
    if (isStolen) {
      return false;
    }
    isStolen = state == Gateway.Card.STOLEN;
    shop.gateway.set(token(), state);
    return true;
  }

  /** Only a hard decline sends a charge to an older card. A key cancelled unseen has no amount. */
  void checkCharges() {
    List<Gateway.Entry> book = shop.gateway.book();
    for (Gateway.Entry entry : book.subList(entriesChecked, book.size())) {
      if (entry.isCharge() && entry.atoms() > 0 && !isStolen) {
        Violation.requireEqual(
            "The default card is charged", "the card", token(), requireNonNull(entry.token()));
      }
    }
    entriesChecked = book.size();
  }

  private String token() {
    return "card_" + count;
  }
}
